/* Where the condition to stop turns true, on the straight line between two rows. */
#ifndef RUN_EVENTS_CROSSING_H
#define RUN_EVENTS_CROSSING_H

#include "run/problem/problem.h"

/* Of a step: a time this near a row is on it. */
#define CROSSING_ON_ROW 1e-9

/* These are rows of a block: time, variables, derived quantities. The line runs from `above` to
 * `before`, which is the last row as before_row gives it. A stop that only the jump makes true is
 * at the last row. `out` gets one more row, and may be `above`. */
void crossing_find(const struct problem *problem, const double *above, const double *before,
                   const double *last, double *out);

#endif
