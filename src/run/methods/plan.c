#include "run/methods/plan.h"

#include <float.h>
#include <math.h>

#include "base/number.h"

/* Times are rounded to this many digits of the latest: more than anyone types, and clear of the
 * rounding in start + n*step. */
enum { TIME_DIGITS = 13, MOST_EXACT_POWER_OF_TEN = 22 };

/* Uses whole numbers where the start and the step are short decimals. */
static void find_times(struct plan *plan, double reach)
{
    plan->times = (struct row_times){plan->start, plan->step, 1};

    double decimals =
        fmin(TIME_DIGITS - 1 - floor(log10(reach + fabs(plan->step))), MOST_EXACT_POWER_OF_TEN);
    if (decimals < 1)
        return;
    double scale = pow(10, decimals), origin = round(plan->start * scale),
           stride = round(plan->step * scale);
    if (origin / scale != plan->start || stride / scale != plan->step)
        return;
    plan->times = (struct row_times){origin, stride, scale};
    plan->time_decimals = (int)decimals;
}

bool plan_across(double start, double until, const struct method *method, double step,
                 struct plan *plan, struct error *error)
{
    double span = until - start, reach = fabs(start) + fabs(until);
    *plan = (struct plan){.method = method,
                          .start = start,
                          .until = until,
                          .step = span < 0 ? -step : step,
                          .time_decimals = -1};
    plan->last_step = plan->step;
    if (!plan_has_fixed_step(plan))
        return true;
    double quotient = fabs(span) / step, whole = round(quotient);
    /* The end times and the step are each rounded once as they are read. */
    bool fits = fabs(quotient - whole) <= 4 * DBL_EPSILON * (quotient + reach / step) &&
                (whole > 0 || span == 0);
    double steps = fits ? whole : fmax(ceil(quotient), 1);
    if (!(steps <= PLAN_MOST_STEPS))
        return error_set(
            error, STATUS_USAGE,
            "step %s from %s to %s is over the limit of 10^9 steps; take a larger step "
            "or an earlier end",
            number_brief(step, 6).text, number_brief(start, 6).text, number_brief(until, 6).text);
    /* Below a few units in the time's last place, the steps would be visibly uneven. */
    if (step < 16 * DBL_EPSILON * reach)
        return error_set(error, STATUS_USAGE, "step %s is too small to move a time as large as %s",
                         number_brief(step, 6).text, number_brief(start, 6).text);
    plan->steps = (long)steps;
    find_times(plan, reach);
    if (!fits)
        plan->last_step = until - (start + (steps - 1) * plan->step);
    return true;
}

bool plan_has_fixed_step(const struct plan *plan)
{
    return !method_is_adaptive(plan->method);
}

bool plan_is_shortened(const struct plan *plan)
{
    return plan->last_step != plan->step;
}

double plan_time(const struct plan *plan, long row)
{
    if (row == plan->steps && plan_is_shortened(plan))
        return plan->until;
    return (plan->times.origin + (double)row * plan->times.stride) / plan->times.scale;
}
