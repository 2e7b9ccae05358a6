/* Orders a model's definitions by what they use. The caller owns both arrays, which are as long as
 * the model has symbols. */
#ifndef LANGUAGE_MODEL_ORDER_H
#define LANGUAGE_MODEL_ORDER_H

#include "language/model/model.h"

/* Lists every symbol after those that its definition uses; fails on a circle. */
bool model_order(const struct model *model, const struct statement *const *definitions, int *order,
                 struct error *error);

#endif
