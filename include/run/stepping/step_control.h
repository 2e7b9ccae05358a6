/* Chooses the steps of an adaptive method, as ode45 does: Shampine and Reichelt, The MATLAB ODE
 * Suite (1997), the source of every constant here. */
#ifndef RUN_STEPPING_STEP_CONTROL_H
#define RUN_STEPPING_STEP_CONTROL_H

#include "run/stepping/step_limit.h"

struct chosen_step {
    bool stalled; /* it shrank to nothing, and was still not good enough */
    double end;   /* its time */
    double next_proposal;
    int attempts;
};

/* Leaves the machine with every slot of the chosen step from its present row. `proposal` is the
 * size to try first, or 0 at the start. `limit` may be NULL. */
struct chosen_step step_control_choose(const struct problem *problem, const struct scheme *scheme,
                                       struct machine *machine, struct step_limit *limit,
                                       double proposal);

#endif
