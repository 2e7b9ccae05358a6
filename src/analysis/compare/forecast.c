#include "analysis/compare/forecast.h"

#include <math.h>

#include "run/run.h"

/* Up to this relative size an error is in proportion to its cause. */
static const double proportional = 0.1;
/* How nearly two predictions, from long steps of different sizes, must agree. */
static const double agreement = 0.05;
/* A prediction takes at most so many long steps, and each stands for at least so many short ones.
 */
enum { MOST_LONG_STEPS = 400000, LEAST_SAVING = 50, SAMPLE_SPACING = 8 };

static double *state_of(const struct run *run)
{
    return run->front->machine->registers + SLOT_TIME + 1;
}

static void take_step(struct run *run)
{
    if (!stepper_take_steps(run->front, 1, NULL))
        stepper_step(run->front);
}

static double error_at_row(struct reference *reference, const struct run *run)
{
    double truth[MODEL_MOST_VARIABLES], worst = 0;
    reference_unrounded_at(reference, stepper_time(run->front), truth);
    for (int i = 0; i < reference->system->count; i++) {
        if (!isfinite(state_of(run)[i]))
            return INFINITY;
        worst = fmax(worst, fabs(state_of(run)[i] - truth[i]) / reference->largest[i]);
    }
    return worst;
}

/* The relative error at `step`, up to FORECAST_ASTRAY, from so many long steps. NaN on failure. */
static double imitate(struct reference *reference, const struct method *method, double step,
                      long long_steps, struct progress *progress)
{
    const struct problem *problem = reference->problem;
    double long_step = fabs(problem->until - problem->start) / (double)long_steps;
    struct plan own_plan, accurate_plan;
    if (!problem_plan(problem, method, long_step, &own_plan, NULL) ||
        !problem_plan(problem, method_most_accurate(), long_step, &accurate_plan, NULL))
        return NAN;
    struct run *own = run_create(problem, &own_plan, false),
               *accurate = run_create(problem, &accurate_plan, false);
    double kept = pow(step / long_step, method->order), worst = 0;
    for (long n = 1; n <= own_plan.steps && worst < FORECAST_ASTRAY; n++) {
        take_step(own);
        take_step(accurate);
        double *state = state_of(own), *accurate_state = state_of(accurate);
        for (int i = 0; i < reference->system->count; i++)
            state[i] = accurate_state[i] += kept * (state[i] - accurate_state[i]);
        if (n % SAMPLE_SPACING == 0 || n == own_plan.steps)
            worst = fmax(worst, error_at_row(reference, own));
        if (n % own->block_rows == 0 &&
            !progress_continue(progress, "Predicting the step", run_fraction(own)))
            worst = NAN;
    }
    run_free(own);
    run_free(accurate);
    return worst > FORECAST_ASTRAY ? FORECAST_ASTRAY : worst;
}

/* At a switch or an event the error does not go by the method's order. */
static bool is_smooth(const struct reference *reference)
{
    return !reference->problem->stop && !reference->problem->events.count &&
           !reference->dense.step->regime->piecewise->switch_count;
}

struct forecast forecast_find(struct reference *reference, const struct plan *plan, double finest,
                              struct progress *progress)
{
    const struct method *method = plan->method;
    const struct forecast none = {NAN, NAN, method->order};
    long long_steps =
        plan->steps / LEAST_SAVING < MOST_LONG_STEPS ? plan->steps / LEAST_SAVING : MOST_LONG_STEPS;
    if (!is_smooth(reference) || method->order >= method_most_accurate()->order ||
        long_steps < SAMPLE_SPACING)
        return none;
    double step = fabs(plan->step), error = imitate(reference, method, step, long_steps, progress);
    while (error > proportional && step > finest) {
        step = fmax(finest, step / 10);
        error = imitate(reference, method, step, long_steps, progress);
    }
    /* The long steps must add no error of their own: with none of the difference kept, nor by their
     * size. */
    if (!(imitate(reference, method, 0, long_steps, progress) <= agreement * error) ||
        !(fabs(imitate(reference, method, step, long_steps / 2, progress) - error) <=
          agreement * error))
        return none;
    return (struct forecast){step, error, method->order};
}

double forecast_error(const struct forecast *forecast, double step)
{
    double error = forecast->error * pow(step / forecast->step, forecast->order);
    return error > FORECAST_ASTRAY ? FORECAST_ASTRAY : error;
}
