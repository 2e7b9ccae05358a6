/* How a method is to cross a span of time. A plan is a plain value. */
#ifndef RUN_METHODS_PLAN_H
#define RUN_METHODS_PLAN_H

#include "machine/machine.h"
#include "run/methods/method.h"

enum { PLAN_MOST_STEPS = 1000000000 };

/* Without a fixed step, only the sign of `step` counts, and `steps` is 0. */
struct plan {
    const struct method *method;
    double start, until;
    double step; /* negative when the run goes backwards */
    struct row_times times;
    /* Rounding start + n*step to this many decimals gives those times; -1 if it needs none. */
    int time_decimals;
    long steps;
    double last_step; /* differs from `step` when it is shortened to land on the end */
};

/* `step` is a size. */
bool plan_across(double start, double until, const struct method *method, double step,
                 struct plan *plan, struct error *error);
/* Whether row n is at start + n * step. Otherwise only the run knows its times. */
bool plan_has_fixed_step(const struct plan *plan);
bool plan_is_shortened(const struct plan *plan);
/* For a plan with a fixed step. */
double plan_time(const struct plan *plan, long row);

#endif
