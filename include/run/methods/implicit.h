/* The implicit methods, whose new values stand on both sides of an equation. The scheme only states
 * that equation, with the unknowns as stage 1; implicit_solver.h solves it. The scheme owns the
 * trees. */
#ifndef RUN_METHODS_IMPLICIT_H
#define RUN_METHODS_IMPLICIT_H

#include "machine/scheme.h"

void implicit_backward_euler(struct scheme *scheme);
void implicit_trapezoid(struct scheme *scheme);

#endif
