/* Numbers typed outside a model (in an option or at a prompt), in the model's own notation.
 * The caller owns the results. */
#ifndef LANGUAGE_VALUE_H
#define LANGUAGE_VALUE_H

#include "language/model/model.h"

/* A constant expression: 0.1, 0,1, 1/3, 2pi, 1%. */
bool value_read(const char *text, double *value, struct error *error);
/* The smallest model that can hold one, as the rate of its only variable; NULL on error. */
struct model *value_parse(const char *text, struct error *error);
/* Splits at semicolons if there are any, so that items can have decimal commas; else at commas. */
bool value_split(const char *text, struct lines *items, struct error *error);

#endif
