/* Finds one root of the rates: GSL's hybrid Powell method gets near, and Newton's method finishes.
 * It borrows the latter. */
#ifndef ANALYSIS_EQUILIBRIA_ROOT_FINDER_H
#define ANALYSIS_EQUILIBRIA_ROOT_FINDER_H

#include "analysis/equilibria/newton.h"

/* Moves `state` to where the rates round to zero; false if it found no such place. */
bool root_finder_solve(struct newton *newton, double *state);

#endif
