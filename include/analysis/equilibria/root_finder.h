/* Finds one root of the rates: GSL's hybrid Powell method gets near, and Newton's method finishes.
 * It borrows the latter. */
#ifndef ANALYSIS_EQUILIBRIA_ROOT_FINDER_H
#define ANALYSIS_EQUILIBRIA_ROOT_FINDER_H

#include "analysis/equilibria/newton.h"

struct root_finder;

struct root_finder *root_finder_create(struct newton *newton);
void root_finder_free(struct root_finder *finder);
/* Moves `state` to where the rates round to zero; false if it found no such place. */
bool root_finder_solve(struct root_finder *finder, double *state);

#endif
