/* A model's measurements: its "data NAME:" statements gathered into one set for each name and
 * section. The model owns the sets. */
#ifndef LANGUAGE_SYMBOLS_DATA_H
#define LANGUAGE_SYMBOLS_DATA_H

#include "language/symbols/builder.h"

/* Fills model->data, once it is known which names are variables and derived quantities. */
bool data_gather(struct builder *builder);

/* For sort_items. */
int data_compare_points(const void *first, const void *second);
/* The error for a name that is given no points at all. */
bool data_refuse_empty(struct builder *builder, const struct statement *statement);

#endif
