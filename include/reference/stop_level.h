/* Looks closely at a finished solution, or at a row, where it is near the level of its stop. All
 * that is passed is borrowed. */
#ifndef REFERENCE_STOP_LEVEL_H
#define REFERENCE_STOP_LEVEL_H

#include "reference/dense.h"

/* For how long before a stop the solution cannot be told from its level. Where it comes in at a
 * shallow angle, that is far longer than its tolerance suggests. */
double stop_level_blur(struct dense *dense, double time);
/* The first time before `until` at which the condition holds for an instant, as the solution turns
 * back on the level itself; else NaN. */
double stop_level_find_touch(struct dense *dense, double until, double tolerance);
/* Whether a row (the time, the variables and the derived quantities) is only rounding off a level.
 */
bool stop_level_is_within_rounding(const struct problem *problem, const double *row);

#endif
