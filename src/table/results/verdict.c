#include "table/results/verdict.h"

#include <math.h>

#include "analysis/compare/drift.h"
#include "base/number.h"
#include "run/notes.h"

/* Of a variable's largest true magnitude. Below this, a few hundred roundings, an error says
 * nothing about the method. */
static const double rounding_tolerance = 1e-13;
/* COMPARE_GOOD_ERROR in words. */
static const char good_enough[] = "within 1% of each variable's largest true size";

enum { LEAST_DIGITS = 4, MOST_DIGITS = 12 };

static void add_run(const struct comparison *comparison, const struct run *run, struct buffer *out)
{
    const struct plan *plan = &run->plan;
    if (plan_has_fixed_step(plan))
        buffer_format(out, "%s at step %s", plan->method->title,
                      number_brief(fabs(plan->step), 6).text);
    else
        buffer_format(out, "%s at rtol %s", plan->method->title,
                      number_brief(comparison->problem->rtol, 6).text);
}

/* The variable whose last error is the largest fraction of its size. One that only stands for a
 * derivative, in an equation of higher order, is not what the user asked about. */
static int worst_variable(const struct comparison *comparison, const struct trial *trial)
{
    const double *largest = comparison->reference->largest;
    const struct model *model = comparison->problem->model;
    int worst = 0;
    for (int i = 1; i < model->variable_count; i++) {
        bool derivative = model->variables[i].equation == model->variables[i - 1].equation;
        if (!derivative && fabs(trial->scores[i].error) * largest[worst] >
                               fabs(trial->scores[worst].error) * largest[i])
            worst = i;
    }
    return worst;
}

/* Enough for two numbers to be seen to differ. */
static int digits_to_differ(double error, double truth)
{
    int digits = LEAST_DIGITS;
    while (digits < MOST_DIGITS && error != 0 && fabs(error) < 10 * fabs(truth) * pow(10, -digits))
        digits++;
    return digits;
}

static void add_ending(const struct comparison *comparison, const struct trial *trial, int wanted,
                       struct buffer *out)
{
    const struct model *model = comparison->problem->model;
    int worst = wanted < 0 ? worst_variable(comparison, trial) : wanted;
    const struct score *score = &trial->scores[worst];
    double truth = score->truth;
    int digits = digits_to_differ(score->error, truth);
    buffer_format(out, " ends with %s = %s where the true value is ",
                  model_variable(model, worst)->name, number_brief(score->final, digits).text);
    if (score->truth_below > 0)
        buffer_format(out, "within %s of zero", number_brief(score->truth_below, 1).text);
    else
        buffer_add(out, number_brief(truth, digits).text);
}

static const struct trial *cheapest_good_trial(const struct comparison *comparison)
{
    const struct trial *cheapest = NULL;
    for (const struct trial *trial = comparison->trials;
         trial < comparison->trials + comparison->count; trial++) {
        if (compare_is_good(comparison, trial) &&
            (!cheapest || run_evaluations(trial->run) < run_evaluations(cheapest->run)))
            cheapest = trial;
    }
    return cheapest;
}

static void add_remedy(const struct comparison *comparison, struct buffer *out)
{
    const struct trial *cheapest = cheapest_good_trial(comparison);
    if (cheapest) {
        buffer_add(out, "; ");
        add_run(comparison, cheapest->run, out);
        buffer_format(out, " stays %s", good_enough);
        return;
    }
    if (!comparison->advice_count) {
        buffer_format(out, "; no step that was quick to try stays %s%s", good_enough,
                      comparison->reference->stiff && !comparison->diagnosis.ailment
                          ? ", as the problem is stiff"
                          : "");
        return;
    }
    buffer_format(out, "; to stay %s, try ", good_enough);
    for (int i = 0; i < comparison->advice_count; i++) {
        const struct advice *advice = &comparison->advice[i];
        buffer_format(out, "%s%s at %s %s", i ? ", or " : "", advice->choice.method->title,
                      advice->verified ? "step" : "a step of about",
                      number_brief(advice->choice.step, 6).text);
    }
}

/* To two digits, for a bound that must stay true. */
static double rounded_up(double value)
{
    double unit = value > 0 ? pow(10, floor(log10(value)) - 1) : 1;
    return ceil(value / unit) * unit;
}

static void add_breakdown(const struct comparison *comparison, struct run *run, struct buffer *out)
{
    buffer_add(out, " breaks down at ");
    problem_add_time(comparison->problem, run_time(run, run->rows - 1), out);
}

/* For a reference that does not reach the end. */
static void add_partial_verdict(const struct comparison *comparison, const struct trial *trial,
                                struct buffer *out)
{
    const struct reference *reference = comparison->reference;
    const char *time = model_time(comparison->problem->model);
    if (trial->run->failed) {
        add_breakdown(comparison, trial->run, out);
    } else if (reference->trusted_until == comparison->problem->start) {
        buffer_add(out, " cannot be checked");
    } else if (reference->doubt == DOUBT_ENDS) {
        buffer_add(out, " runs on to ");
        problem_add_time(comparison->problem, comparison->problem->until, out);
    } else {
        buffer_format(out, " is off by up to %s%% of a variable's largest true size until %s = %s",
                      number_brief(100 * trial_relative_error_at_rows(trial, reference), 2).text,
                      time, number_brief(reference->trusted_until, 5).text);
    }
    if (reference->doubt == DOUBT_ENDS)
        buffer_format(out,
                      "; the true solution cannot be continued past about %s = %s, so later rows "
                      "mean nothing",
                      time, number_brief(reference->reached, 4).text);
    else
        buffer_add(out, "; later there is no reference that can be trusted");
}

/* With a stop, the question is when. */
static void add_stopping(const struct comparison *comparison, const struct run *run,
                         struct buffer *out)
{
    const char *time = model_time(comparison->problem->model);
    double truth = comparison->reference->stop_time;
    int digits = run->stopped ? digits_to_differ(run->crossing[0] - truth, truth) : LEAST_DIGITS;
    buffer_add(out, run->stopped ? " reaches " : " does not reach ");
    run_add_stop_condition(comparison->problem, out);
    if (run->stopped)
        buffer_format(out, " at %s = %s", time, number_brief(run->crossing[0], digits).text);
    if (comparison->reference->stop_is_asymptote)
        buffer_add(out, ", which the true solution only tends to");
    else if (comparison->reference->stop_is_unknown)
        buffer_add(out, ", for which no true time can be told");
    else if (isnan(truth))
        buffer_add(out, ", which the true solution does not");
    else
        buffer_format(out, " where the true solution does at %s = %s", time,
                      number_brief(truth, digits).text);
}

static void add_full_verdict(const struct comparison *comparison, const struct trial *trial,
                             int variable, struct buffer *out)
{
    double at_rows = trial_relative_error_at_rows(trial, comparison->reference),
           worst = trial_relative_error(trial, comparison->reference);
    bool stops = trial->run->stopped || !isnan(comparison->reference->stop_time);
    if (!stops && at_rows < rounding_tolerance && worst <= COMPARE_GOOD_ERROR) {
        buffer_add(out, " has no error here beyond rounding");
        return;
    }
    if (stops)
        add_stopping(comparison, trial->run, out);
    else
        add_ending(comparison, trial, variable, out);
    if (worst <= COMPARE_GOOD_ERROR) {
        buffer_format(out,
                      ", and its rows are never off by more than %s%% of a variable's largest true "
                      "size, so it is good enough",
                      number_brief(rounded_up(100 * at_rows), 2).text);
        return;
    }
    if (at_rows <= COMPARE_GOOD_ERROR)
        buffer_add(out, trial->time_out_of_step > 0
                            ? ", but its timing is off"
                            : ", but it misses what happens between its rows");
    add_remedy(comparison, out);
}

static void add_diagnosis(const struct comparison *comparison, struct buffer *out)
{
    const struct diagnosis *found = &comparison->diagnosis;
    const struct model *model = comparison->problem->model;
    if (found->ailment == AILMENT_STIFF)
        buffer_format(
            out,
            " The problem is stiff, with a decay on a time scale of %s: %s is stable at this step.",
            number_brief(found->time_scale, 2).text, found->cure->name);
    else if (found->ailment == AILMENT_DRIFT && found->conserved == DRIFT_ENERGY)
        buffer_format(
            out,
            " Its energy drifts %s, where the true one is constant: %s cures that at this step.",
            found->drift > 0 ? "up" : "down", found->cure->name);
    else if (found->ailment == AILMENT_DRIFT)
        buffer_format(out,
                      " Its %s drifts by %s, where the true one is constant: %s keeps it within %s "
                      "at this step.",
                      model->symbols[model->derived[found->conserved]].name,
                      number_brief(found->drift, 3).text, found->cure->name,
                      number_brief(rounded_up(found->cured_drift), 2).text);
}

void compare_add_verdict(const struct comparison *comparison, int variable, struct buffer *out)
{
    const struct trial *trial = compare_subject(comparison);
    add_run(comparison, trial->run, out);
    if (comparison->reference->doubt) {
        add_partial_verdict(comparison, trial, out);
    } else if (trial->run->failed) {
        add_breakdown(comparison, trial->run, out);
        add_remedy(comparison, out);
    } else {
        add_full_verdict(comparison, trial, variable, out);
    }
    buffer_add_char(out, '.');
    add_diagnosis(comparison, out);
}
