/* Where the condition to stop turns true, on the straight line between two rows. */
#ifndef RUN_EVENTS_CROSSING_H
#define RUN_EVENTS_CROSSING_H

#include "run/problem/problem.h"

/* `before` and `after` are rows of a block: time, variables, derived quantities. `out` gets one
 * more, and may be `before`. */
void crossing_find(const struct problem *problem, const double *before, const double *after,
                   double *out);

#endif
