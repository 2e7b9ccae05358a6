/* The schemes of a problem. Each borrows the problem, and the caller frees it with scheme_free. */
#ifndef RUN_STEPPING_SCHEMES_H
#define RUN_STEPPING_SCHEMES_H

#include "run/problem/problem.h"

/* One row of the table and the step from it: the events, the method and the stop. */
struct scheme *schemes_create_step(const struct problem *problem, const struct method *method);
/* The rates alone, as they are between events. The parameters that events change are inputs. */
struct scheme *schemes_create_rates(const struct problem *problem);
/* The same, and the events' watches and the stop. */
struct scheme *schemes_create_watches(const struct problem *problem);

#endif
