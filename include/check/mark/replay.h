/* A problem stepped along someone else's rows, each step starting from their row before it. So a
 * wrong value shows where it was made, and chaos cannot magnify their rounding. A replay is a plain
 * value that borrows the problem's contents. */
#ifndef CHECK_MARK_REPLAY_H
#define CHECK_MARK_REPLAY_H

#include "base/progress.h"
#include "run/problem/problem.h"

struct replay {
    struct problem problem; /* over the plan's span, and with no stop */
    struct plan plan;
};

/* Of the problem's own plan, which must have a fixed step. */
struct replay replay_of(const struct problem *problem);
/* False if the method or the step does not suit the problem. */
bool replay_until(const struct problem *problem, const struct method *method, double start,
                  double step, double until, struct replay *replay);
/* The same for so many steps, in the direction of `step`. */
bool replay_across(const struct problem *problem, const struct method *method, double start,
                   double step, long steps, struct replay *replay);
/* The variables in each of plan.steps + 1 rows, for the caller to free. `given` is laid out in the
 * same way. Where it is NaN, or NULL, the replay goes on from its own value. */
double *replay_rows(const struct replay *replay, const double *given);
/* How many numbers those are. */
size_t replay_size(const struct replay *replay);
/* The variables of the last row, with nothing given. False if it was cancelled. */
bool replay_last(const struct replay *replay, struct progress *progress, double *state);
/* So many NaNs, for the caller to free. */
double *replay_blank(size_t count);

#endif
