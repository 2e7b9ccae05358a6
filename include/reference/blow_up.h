/* When the true solution blows up, be that within the run or just after it. */
#ifndef REFERENCE_BLOW_UP_H
#define REFERENCE_BLOW_UP_H

#include "base/progress.h"
#include "reference/dense.h"
#include "reference/integrator.h"

/* Of the time to a blow-up: the part before the solution is near it. */
#define BLOW_UP_TAME_PART 0.95

/* The time, or NaN, for a solution that has been followed as far as it goes, and its nodes.
 * `most_work` is as in integrator_work. */
double blow_up_find(const struct integrator *followed, const struct dense *dense, double most_work,
                    struct progress *progress);

#endif
