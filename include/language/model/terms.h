/* Trees that give the size of the terms behind a value. Rounding leaves an error in proportion to
 * that size, however small the value comes out. New nodes are made in the model's arena, and share
 * the operands of the old. */
#ifndef LANGUAGE_MODEL_TERMS_H
#define LANGUAGE_MODEL_TERMS_H

#include "language/model/model.h"

/* The size of the terms behind a value: at least its own magnitude. */
struct expr *terms_size(struct model *model, const struct expr *expr);
/* The same for left - right, but good only where that is near zero, which makes it shorter. `right`
 * may be NULL. NULL where nothing can cancel, as in x*y - 0. */
struct expr *terms_size_near_zero(struct model *model, const struct expr *left,
                                  const struct expr *right);

/* A call as its function's body, with the arguments put in. */
struct expr *terms_expand_call(struct model *model, const struct expr *call);
/* Whether computing it takes few enough operations for it to be written out several times. */
bool terms_is_short(const struct model *model, const struct expr *expr);

#endif
