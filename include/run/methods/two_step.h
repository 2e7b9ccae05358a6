/* The two-step midpoint rule, which goes from the row before last. The scheme owns the trees. */
#ifndef RUN_METHODS_TWO_STEP_H
#define RUN_METHODS_TWO_STEP_H

#include "machine/scheme.h"

void two_step_midpoint(struct scheme *scheme);

#endif
