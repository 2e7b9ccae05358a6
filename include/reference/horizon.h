/* Looks ahead in a problem with a stop: how far it is worth solving, and whether it never stops. */
#ifndef REFERENCE_HORIZON_H
#define REFERENCE_HORIZON_H

#include "base/progress.h"
#include "run/problem/problem.h"

/* A little past the true stop, where runs that stop late can still be measured; or the problem's
 * own end, if that comes first or there is no stop. `most_work` is as in integrator_work. */
double horizon_find(const struct problem *problem, double most_work, struct progress *progress);
/* Whether the solution only tends to its stop, which may show only far past the problem's end.
 * False, too, where a few hundredths of a second do not tell. */
bool horizon_only_tends(const struct problem *problem, struct progress *progress);

#endif
