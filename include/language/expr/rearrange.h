/* Solves an equation such as m y'' + c y' + k y = 0 for its highest derivative. It takes both trees
 * apart, and reuses their nodes. */
#ifndef LANGUAGE_EXPR_REARRANGE_H
#define LANGUAGE_EXPR_REARRANGE_H

#include "language/expr/expr.h"

/* Stands for the highest derivative while such an equation is read. No model has slots yet. */
#define EXPR_UNKNOWN EXPR_SLOT

/* Solves left = right for the unknown, or returns NULL where it is not a plain term of the left. */
struct expr *rearrange_for_unknown(struct arena *arena, struct expr *left, struct expr *right);

#endif
