/* How far a problem with a stop is worth solving. */
#ifndef REFERENCE_HORIZON_H
#define REFERENCE_HORIZON_H

#include "base/progress.h"
#include "run/problem/problem.h"

/* A little past the true stop, where runs that stop late can still be measured; or the problem's
 * own end, if that comes first or there is no stop. `most_work` is as in integrator_work. */
double horizon_find(const struct problem *problem, double most_work, struct progress *progress);

#endif
