/* A model's measurements: its "data NAME:" statements gathered into one set for each name and
 * section. The model owns the sets. */
#ifndef LANGUAGE_DATA_H
#define LANGUAGE_DATA_H

#include "language/builder.h"

/* Fills model->data, once it is known which names are variables and derived quantities. */
bool data_gather(struct builder *builder);

#endif
