#include "table/rows/timeline.h"

#include <float.h>
#include <math.h>

#include "table/rows/table.h"

/* Times are start + n * step, so runs of different steps reach the same time with different
 * roundings: of the step, the product and the sum. This allows those several times over, and is
 * still far less than any step. */
static const double same_time_tolerance = 16 * DBL_EPSILON;

/* Any fixed step is preferred to rows that only their own run lands on. */
static bool is_coarser(const struct plan *plan, const struct plan *than)
{
    if (!plan_has_fixed_step(than))
        return true;
    return plan_has_fixed_step(plan) && fabs(plan->step) > fabs(than->step);
}

struct timeline timeline_of(const struct comparison *comparison)
{
    struct run *coarsest = comparison->trials[0].run;
    for (int i = 1; i < comparison->count; i++) {
        if (is_coarser(&comparison->trials[i].run->plan, &coarsest->plan))
            coarsest = comparison->trials[i].run;
    }
    const struct problem *problem = comparison->problem;
    return (struct timeline){
        .comparison = comparison,
        .run = coarsest,
        .count = run_length(coarsest),
        .column = {model_time(problem->model), STYLE_TIME,
                   table_time_decimals(problem, &coarsest->plan)},
    };
}

struct timeline timeline_to_last_stop(const struct comparison *comparison)
{
    struct timeline timeline = timeline_of(comparison);
    const struct plan *plan = &timeline.run->plan;
    for (int i = 0; i < comparison->count && plan_has_fixed_step(plan); i++) {
        const struct run *run = comparison->trials[i].run;
        /* A run that gave up would add a million rows. */
        if (!run->problem->stop || (run->problem->open_ended && !run->stopped))
            continue;
        double steps = (run_end_time(run) - plan->start) / plan->step;
        double last = fmin(floor(steps * (1 + same_time_tolerance)), (double)plan->steps);
        timeline.count = (long)fmax((double)timeline.count, last + 1);
    }
    return timeline;
}

double timeline_time(const struct timeline *timeline, long row)
{
    return run_time(timeline->run, row);
}

long timeline_nearest(const struct timeline *timeline, double time)
{
    struct run *run = timeline->run;
    if (!plan_has_fixed_step(&run->plan))
        return run_nearest(run, time);
    long last = timeline->count - 1;
    /* A shortened last step may be too small for rounding to reach its row. */
    if ((time - run_time(run, last)) * run->plan.step >= 0)
        return last;
    double row = round((time - run->problem->start) / run->plan.step);
    return (long)fmin(fmax(row, 0), (double)last);
}

long run_row_at(struct run *run, double time)
{
    long row = run_nearest(run, time);
    double slack = same_time_tolerance * (fabs(time) + fabs(run->problem->start));
    return fabs(run_time(run, row) - time) <= slack ? row : -1;
}
