/* Symbolic derivatives, for formulas that must hold for any values. Between its jumps, a switch
 * counts as constant. The new trees are in the caller's arena, and share nodes with the old. */
#ifndef LANGUAGE_EXPR_DERIVATIVE_H
#define LANGUAGE_EXPR_DERIVATIVE_H

#include "language/expr/expr.h"

/* The tree has no calls of the user's functions. NULL where the derivative is zero. It clears
 * `possible` if a function's derivative cannot be written. */
struct expr *derivative_by_slot(struct arena *arena, const struct expr *expr, int slot,
                                bool *possible);
bool derivative_reads_slot(const struct expr *expr, int slot);

#endif
