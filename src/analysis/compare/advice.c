#include "analysis/compare/advice.h"

#include <math.h>

#include "analysis/compare/diagnosis.h"
#include "base/number.h"

/* For one method, in the units of trial_work. */
static const double usual_work = 8e7;
/* Below this, a relative error falls steadily enough to be extrapolated. */
static const double steady_error = 0.5;
/* Lifts an estimate that falls a hair under a round step, which would cost it a whole rung. */
static const double ladder_slack = 1.001;

/* The finest run so far. */
struct lead {
    double step, worst;
    double order; /* at which its error is expected to fall */
    bool leaves_out_rows;
};

static void follow(struct lead *lead, const struct trial *trial, const struct reference *reference)
{
    const struct plan *plan = &trial->run->plan;
    double step = fabs(plan->step),
           worst = trial->run->failed ? INFINITY : trial_relative_error(trial, reference);
    double order = plan->method->order;
    /* A switch brings any method down to order 1. */
    if (lead->worst < steady_error && worst < lead->worst)
        order = fmax(1, fmin(order, round(log(lead->worst / worst) / log(lead->step / step))));
    *lead = (struct lead){step, worst, order, trial_leaves_out_worse_rows(trial)};
}

static double next_step(const struct lead *lead, double tolerance)
{
    double below = number_ladder(lead->step, false);
    if (!(lead->worst < steady_error))
        return below;
    double needed = lead->step * pow(tolerance / lead->worst, 1 / lead->order);
    return fmin(below, number_ladder(needed * ladder_slack, false));
}

bool advice_search(const struct comparison *comparison, struct choice from, double tolerance,
                   double effort, struct progress *progress, struct advice *found)
{
    struct lead lead = {INFINITY, INFINITY, 1, false};
    for (int i = 0; i < comparison->count; i++) {
        const struct plan *plan = &comparison->trials[i].run->plan;
        if (plan->method == from.method && fabs(plan->step) < lead.step)
            follow(&lead, &comparison->trials[i], comparison->reference);
    }
    double step = isinf(lead.step) ? from.step : next_step(&lead, tolerance),
           work = effort * usual_work;
    struct plan plan;
    while (problem_plan(comparison->problem, from.method, step, &plan, NULL)) {
        work -= trial_work(comparison->reference, &plan);
        *found = (struct advice){.choice = {from.method, step},
                                 .verified = work >= 0,
                                 .leaves_out_rows = lead.leaves_out_rows};
        if (!found->verified)
            return lead.worst < steady_error;
        struct trial trial = {.run = run_create(comparison->problem, &plan, false)};
        bool scored = trial_score(&trial, comparison->reference, INFINITY, progress);
        follow(&lead, &trial, comparison->reference);
        found->leaves_out_rows = lead.leaves_out_rows;
        trial_free(&trial);
        if (!scored || lead.worst <= tolerance)
            return scored;
        step = next_step(&lead, tolerance);
    }
    return false;
}

bool advice_find(struct comparison *comparison, double effort, struct progress *progress)
{
    comparison->advice_count = 0;
    if (comparison->reference->doubt)
        return true;
    if (!compare_is_good(comparison, compare_subject(comparison))) {
        /* An implicit step costs about a microsecond, and more for many variables. */
        double count = comparison->problem->model->variable_count;
        comparison->diagnosis = diagnosis_find(
            comparison, effort * usual_work / (1000 + count * count * (30 + count)), progress);
    }
    for (int i = 0; i < comparison->count; i++) {
        if (compare_is_good(comparison, &comparison->trials[i]))
            return progress_continue(progress, "Comparing", 1);
    }
    const struct plan *own = &compare_subject(comparison)->run->plan;
    const struct method *methods[COMPARE_MOST_ADVICE] = {own->method, method_most_accurate()};
    for (int i = 0; i < COMPARE_MOST_ADVICE; i++) {
        if (method_is_adaptive(methods[i]) || (i > 0 && methods[i] == own->method))
            continue;
        struct choice from = {methods[i], fabs(own->step)};
        comparison->advice_count +=
            advice_search(comparison, from, COMPARE_GOOD_ERROR, effort, progress,
                          &comparison->advice[comparison->advice_count]);
    }
    return progress_continue(progress, "Comparing", 1);
}
