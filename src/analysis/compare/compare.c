#include "analysis/compare/compare.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

struct choices choices_default(const struct problem *problem)
{
    const struct method *method = problem->plan.method;
    double step = fabs(problem->plan.step);
    if (method_is_adaptive(method))
        return (struct choices){{{method_at(0), step}, {method_named("rk4"), step}, {method, step}},
                                3};
    return (struct choices){
        {{method, step}, {method, step / 2}, {method, number_snap(step / 10, 0)}}, 3};
}

/* Steps that agree to nine digits are one, however they were worked out. */
int choices_find(const struct choices *choices, struct choice choice)
{
    for (int i = 0; i < choices->count; i++) {
        if (choices->items[i].method == choice.method &&
            (method_is_adaptive(choice.method) ||
             fabs(choices->items[i].step - choice.step) <= 1e-9 * choice.step))
            return i;
    }
    return -1;
}

/* An error no larger than the reference's own says nothing about the order. */
static void find_orders(struct comparison *comparison, int index)
{
    struct trial *trial = &comparison->trials[index];
    const struct trial *before = NULL;
    for (int i = 0; i < index; i++) {
        if (comparison->trials[i].run->plan.method == trial->run->plan.method)
            before = &comparison->trials[i];
    }
    if (!before || before->run->failed || trial->run->failed)
        return;
    for (int i = 0; i < comparison->problem->model->variable_count; i++) {
        double a = before->scores[i].max_error, b = trial->scores[i].max_error;
        if (fmin(a, b) > 4 * comparison->reference->uncertainty[i])
            trial->scores[i].order =
                (log(a) - log(b)) / log(before->run->plan.step / trial->run->plan.step);
    }
}

static bool score_all(struct comparison *comparison, const struct plan *plans, int count,
                      bool traced, struct progress *progress)
{
    bool going = comparison->reference != NULL;
    if (going)
        dense_keep_fits(&comparison->reference->dense);
    for (int i = 0; going && i < count; i++) {
        comparison->trials[comparison->count++].run =
            run_create(comparison->problem, &plans[i], traced);
        going = trial_score(&comparison->trials[i], comparison->reference, INFINITY, progress);
        find_orders(comparison, i);
    }
    return going;
}

/* A run with finer steps than the reference's may have seen a pulse that the reference did not. It
 * then stays off by about the same as its step shrinks. That alone proves nothing, as the runs may
 * be the ones that miss it; so the reference is tried against a solution that looks as closely as
 * the run does. Returns the steps that it turned out to need, or 0. */
static double steps_that_contradict(const struct comparison *comparison, struct progress *progress)
{
    /* An error too small to mislead; an order that is clearly convergence; and nanoseconds. */
    const double harmless = 1e-4, converging = 0.3, lone_work = 3e7, stalled_work = 5e8;
    struct reference *reference = comparison->reference;
    const struct trial *finest = NULL;
    for (const struct trial *at = comparison->trials; at < comparison->trials + comparison->count;
         at++) {
        if (!at->run->failed && plan_has_fixed_step(&at->run->plan) &&
            (!finest || fabs(at->run->plan.step) < fabs(finest->run->plan.step)))
            finest = at;
    }
    if (!finest || reference->doubt ||
        fabs(finest->run->plan.step) >= reference->integrator->longest)
        return 0;
    double work = 0;
    for (int i = 0; i < comparison->problem->model->variable_count; i++) {
        const struct score *score = &finest->scores[i];
        if (score->max_error > harmless * reference->largest[i] && !(score->order > converging))
            work = fmax(work, isnan(score->order) ? lone_work : stalled_work);
    }
    double steps =
        fabs((reference->problem->until - reference->problem->start) / finest->run->plan.step);
    return work > 0 && !reference_withstands(reference, steps, work, progress) ? steps : 0;
}

static void drop_results(struct comparison *comparison)
{
    for (; comparison->count > 0; comparison->count--)
        trial_free(&comparison->trials[comparison->count - 1]);
    reference_free(comparison->reference);
}

struct comparison *compare_create(const struct problem *problem, const struct choices *choices,
                                  bool traced, struct progress *progress, struct error *error)
{
    struct plan plans[COMPARE_MOST_RUNS];
    for (int i = 0; i < choices->count; i++) {
        if (!problem_plan(problem, choices->items[i].method, choices->items[i].step, &plans[i],
                          error))
            return NULL;
    }
    struct comparison *comparison = memory_alloc(1, sizeof *comparison);
    comparison->problem = problem;
    comparison->reference = reference_create(problem, progress);
    bool going = score_all(comparison, plans, choices->count, traced, progress);
    double steps = going ? steps_that_contradict(comparison, progress) : 0;
    if (steps > 0) {
        drop_results(comparison);
        comparison->reference = reference_create_finer(problem, steps, progress);
        going = score_all(comparison, plans, choices->count, traced, progress);
    }
    if (going && traced)
        comparison->truth = reference_create_trace(comparison->reference);
    if (going)
        return comparison;
    compare_free(comparison);
    error_set_cancelled(error);
    return NULL;
}

void compare_free(struct comparison *comparison)
{
    if (!comparison)
        return;
    drop_results(comparison);
    trace_free(comparison->truth);
    free(comparison);
}

const struct trial *compare_subject(const struct comparison *comparison)
{
    const struct plan *own = &comparison->problem->plan;
    for (int i = 0; i < comparison->count; i++) {
        const struct plan *plan = &comparison->trials[i].run->plan;
        if (plan->method == own->method && plan->step == own->step)
            return &comparison->trials[i];
    }
    return &comparison->trials[0];
}

bool compare_is_good(const struct comparison *comparison, const struct trial *trial)
{
    return !trial->run->failed &&
           trial_relative_error(trial, comparison->reference) <= COMPARE_GOOD_ERROR;
}
