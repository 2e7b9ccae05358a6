#include "check/mark/parameter_guess.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum { MOST_ROUNDS = 12, MOST_DIGITS = 12 };

/* Of a difference quotient: near the square root of a double's precision. */
static const double nudge = 1e-7;

bool parameter_is_given(const struct problem *problem, int symbol)
{
    const struct model *model = problem->model;
    return model->symbols[symbol].kind == SYMBOL_PARAMETER && model->symbols[symbol].used &&
           symbol != model->step_symbol;
}

/* NULL where the problem cannot have these values. */
static double *rows_with(const struct replay *replay, const struct override *values,
                         const double *given)
{
    const struct plan *plan = &replay->plan;
    struct problem *problem =
        problem_create(replay->problem.model, replay->problem.case_index, values, NULL);
    struct replay changed;
    bool runs = problem &&
                replay_until(problem, plan->method, plan->start, plan->step, plan->until, &changed);
    double *rows = runs ? replay_rows(&changed, given) : NULL;
    problem_free(problem);
    return rows;
}

bool parameters_explain(const struct replay *replay, const struct override *values,
                        const struct evidence *evidence)
{
    double *rows = rows_with(replay, values, evidence->given);
    bool explains = rows != NULL;
    for (size_t i = 0; explains && i < replay_size(replay); i++)
        explains = !isfinite(evidence->observed[i]) ||
                   fabs(rows[i] - evidence->observed[i]) <= evidence->tolerance[i];
    free(rows);
    return explains;
}

/* One step of Gauss and Newton's method for least squares; NaN if the parameter has no effect. */
static double correction(const struct replay *replay, int symbol, double value,
                         const struct evidence *evidence)
{
    double change = nudge * (value == 0 ? 1 : fabs(value)), along = 0, length = 0;
    double *here = rows_with(replay, &(struct override){symbol, value, NULL}, evidence->given);
    double *near =
        rows_with(replay, &(struct override){symbol, value + change, NULL}, evidence->given);
    for (size_t i = 0; here && near && i < replay_size(replay); i++) {
        double slope = (near[i] - here[i]) / evidence->tolerance[i];
        double gap = (evidence->observed[i] - here[i]) / evidence->tolerance[i];
        if (!isfinite(slope * gap))
            continue;
        along += slope * gap;
        length += slope * slope;
    }
    free(here);
    free(near);
    return length > 0 ? change * along / length : NAN;
}

double parameter_guess(const struct replay *replay, int symbol, const struct evidence *evidence)
{
    double value = replay->problem.values[symbol].value;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        double change = correction(replay, symbol, value, evidence);
        value += change;
        if (!(fabs(change) > pow(10, -MOST_DIGITS) * fabs(value)))
            break;
    }
    if (!isfinite(value) ||
        !parameters_explain(replay, &(struct override){symbol, value, NULL}, evidence))
        return NAN;
    for (int digits = 1; digits < MOST_DIGITS; digits++) {
        double rounded = number_to_digits(value, digits);
        if (parameters_explain(replay, &(struct override){symbol, rounded, NULL}, evidence))
            return rounded;
    }
    return value;
}
