/* The implicit methods, whose new values stand on both sides of an equation. The scheme only states
 * that equation, with the unknowns as stage 1; implicit_solver.h solves it. The scheme owns the
 * trees. */
#ifndef RUN_METHODS_IMPLICIT_H
#define RUN_METHODS_IMPLICIT_H

#include "machine/scheme.h"

void implicit_backward_euler(struct scheme *scheme);
void implicit_trapezoid(struct scheme *scheme);
/* The right side of the equation, y + step * slope, with the new slope taken at a stage. With the
 * trapezoid rule, the slope is the mean of that and the row's own. */
struct expr *implicit_right_side(struct scheme *scheme, bool trapezoid, int stage, int variable);

#endif
