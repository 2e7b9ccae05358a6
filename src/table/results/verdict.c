#include "table/results/verdict.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/compare/drift.h"
#include "base/number.h"
#include "language/model/print.h"
#include "run/events/missed_events.h"
#include "run/notes.h"

/* Of a variable's largest true magnitude. Below this, a few hundred roundings, an error says
 * nothing about the method. */
static const double rounding_tolerance = 1e-13;
/* COMPARE_GOOD_ERROR in words. */
static const char good_enough[] = "within 1% of each variable's largest true size";
static const char out_of_step[] = "where an event is early or late";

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
    const struct score *scores = trial->scores;
    const struct model *model = comparison->problem->model;
    int worst = 0;
    for (int i = 1; i < model->variable_count; i++) {
        bool derivative = model->variables[i].equation == model->variables[i - 1].equation;
        if (!derivative &&
            fabs(scores[i].error) * scores[worst].size > fabs(scores[worst].error) * scores[i].size)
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

static void add_ending(const struct comparison *comparison, const struct trial *trial, int worst,
                       struct buffer *out)
{
    const struct model *model = comparison->problem->model;
    const struct score *score = &trial->scores[worst];
    double truth = score->truth;
    int digits = digits_to_differ(score->error, truth);
    buffer_format(out, " ends with %s = %s where the true value is ",
                  model_variable(model, worst)->name, number_brief(score->final, digits).text);
    if (score->truth_below > 0)
        buffer_format(out, "within %s of zero", number_brief(score->truth_below, 1).text);
    else
        buffer_add(out, number_brief(truth, digits).text);
    if (!trial->events_behind || fabs(score->error) <= score->max_error)
        return;
    if (labs(trial->events_behind) == 1)
        buffer_format(out, ", as an event comes %s in its table",
                      trial->events_behind > 0 ? "late" : "early");
    else
        buffer_format(out, ", as it has had %s %s events by then",
                      number_count(labs(trial->events_behind)).text,
                      trial->events_behind > 0 ? "fewer" : "more");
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
        if (trial_leaves_out_worse_rows(cheapest))
            buffer_format(out, ", except %s", out_of_step);
        return;
    }
    if (!comparison->advice_count) {
        buffer_format(out, "; no step that was quick to try stays %s%s", good_enough,
                      comparison->reference->stiff && !comparison->diagnosis.ailment
                          ? ", as the problem is stiff"
                          : "");
        return;
    }
    bool excepts = false;
    for (int i = 0; i < comparison->advice_count; i++)
        excepts |= comparison->advice[i].leaves_out_rows;
    buffer_format(out, "; to stay %s%s%s, try ", good_enough, excepts ? ", except " : "",
                  excepts ? out_of_step : "");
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
    return ceil(value / unit * (1 - rounding_tolerance)) * unit;
}

static void add_figure(const struct trial *trial, struct buffer *out)
{
    double worst = trial_relative_error_at_rows(trial);
    if (worst < rounding_tolerance)
        buffer_add(out, "rounding");
    else
        buffer_format(out, "%s%% of a variable's largest true size",
                      number_brief(rounded_up(100 * worst), 2).text);
}

static void add_rows_left_out(const struct trial *trial, struct buffer *out)
{
    buffer_format(out, "apart from %s row%s %s", number_count(trial->rows_out_of_step).text,
                  trial->rows_out_of_step == 1 ? "" : "s", out_of_step);
}

/* With the digits that tell it from the last row before it. */
static void add_blow_up(const struct comparison *comparison, const struct trial *trial,
                        struct buffer *out)
{
    const struct problem *problem = comparison->problem;
    double time = comparison->reference->blow_up_time;
    int digits = digits_to_differ(time - trial->measured_until, time);
    buffer_format(out, "true solution blows up at %s = %s", model_time(problem->model),
                  number_brief(time, digits).text);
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
    const struct problem *problem = comparison->problem;
    if (trial->run->failed) {
        add_breakdown(comparison, trial->run, out);
    } else if (trial->measured_until == problem->start) {
        buffer_add(out, " cannot be checked");
    } else {
        bool is_exact = trial_relative_error_at_rows(trial) < rounding_tolerance;
        buffer_add(out, is_exact ? " is off only by " : " is off by up to ");
        add_figure(trial, out);
        buffer_add(out, " until ");
        problem_add_time(problem, trial->measured_until, out);
        if (trial_leaves_out_worse_rows(trial)) {
            buffer_add(out, ", ");
            add_rows_left_out(trial, out);
        }
    }
    if (reference->doubt != DOUBT_ENDS) {
        buffer_add(out, "; later there is no reference that can be trusted");
        return;
    }
    buffer_add(out, "; the ");
    if (isnan(reference->blow_up_time))
        buffer_format(out, "true solution cannot be continued past about %s = %s",
                      model_time(problem->model), number_brief(reference->reached, 4).text);
    else
        add_blow_up(comparison, trial, out);
    if (!trial->run->failed ||
        (run_time(trial->run, trial->run->rows - 1) - reference->reached) * problem->plan.step > 0)
        buffer_add(out, ", so rows from there on mean nothing");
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

/* Whether a run with no end took all its steps, having passed the level of its stop. */
static bool steps_over_stop(const struct run *run)
{
    return run->failed && missed_events_stop_level(run->missed) && run->rows > run->plan.steps;
}

static void add_stepping_over(const struct comparison *comparison, const struct run *run,
                              struct buffer *out)
{
    const struct model *model = comparison->problem->model;
    double truth = comparison->reference->stop_time;
    /* Then the step is not the cause, or not the only one. */
    if (isnan(truth)) {
        buffer_add(out, " never stops");
        return;
    }
    buffer_add(out, " steps over ");
    expr_print(missed_events_stop_level(run->missed), &(struct notation){.model = model}, out);
    buffer_format(out, ", and so never stops; the true solution stops at %s = %s",
                  model_time(model), number_brief(truth, LEAST_DIGITS).text);
}

static void add_approval(const struct trial *trial, struct buffer *out)
{
    if (!trial_leaves_out_worse_rows(trial)) {
        buffer_add(out, ", and its rows are never off by more than ");
        add_figure(trial, out);
        buffer_add(out, ", so it is good enough");
        return;
    }
    buffer_add(out, "; ");
    add_rows_left_out(trial, out);
    buffer_add(out, ", it is off by at most ");
    add_figure(trial, out);
    buffer_add(out, ", so it is good enough elsewhere");
}

static void add_worst_row(const struct trial *trial, struct buffer *out)
{
    const struct problem *problem = trial->run->problem;
    const struct score *scores = trial->scores;
    int worst = 0;
    for (int i = 1; i < problem->model->variable_count; i++) {
        if (scores[i].max_error / scores[i].size == trial_relative_error_at_rows(trial))
            worst = i;
    }
    buffer_format(out, ", but %s is off by %s at ", model_variable(problem->model, worst)->name,
                  number_brief(scores[worst].max_error, 3).text);
    problem_add_time(problem, scores[worst].max_error_time, out);
}

/* For a run that is not good enough, though the numbers given so far may look it. */
static void add_objection(const struct comparison *comparison, const struct trial *trial,
                          bool looks_good, struct buffer *out)
{
    if (trial_relative_error_at_rows(trial) > COMPARE_GOOD_ERROR) {
        if (looks_good)
            add_worst_row(trial, out);
    } else if (trial_timing_error(trial, comparison->reference) <= COMPARE_GOOD_ERROR) {
        buffer_add(out, ", but it misses what happens between its rows");
    } else if (looks_good && trial->run->stopped == !isnan(comparison->reference->stop_time)) {
        buffer_add(out, ", but its timing is off");
    }
}

static void add_full_verdict(const struct comparison *comparison, const struct trial *trial,
                             int variable, struct buffer *out)
{
    double at_rows = trial_relative_error_at_rows(trial),
           worst = trial_relative_error(trial, comparison->reference);
    bool stops = trial->run->stopped || !isnan(comparison->reference->stop_time);
    bool leaves_out = trial_leaves_out_worse_rows(trial);
    if (!stops && !leaves_out && at_rows < rounding_tolerance && worst <= COMPARE_GOOD_ERROR) {
        buffer_add(out, " has no error here beyond rounding");
        return;
    }
    if (variable < 0)
        variable = worst_variable(comparison, trial);
    if (stops)
        add_stopping(comparison, trial->run, out);
    else
        add_ending(comparison, trial, variable, out);
    if (worst <= COMPARE_GOOD_ERROR) {
        add_approval(trial, out);
        return;
    }
    const struct score *score = &trial->scores[variable];
    add_objection(comparison, trial,
                  stops ? trial_timing_error(trial, comparison->reference) <= COMPARE_GOOD_ERROR ||
                              at_rows <= COMPARE_GOOD_ERROR
                        : fabs(score->error) <= COMPARE_GOOD_ERROR * score->size,
                  out);
    /* No step helps where rounding meets a level at which the true solution does not stop. */
    if (trial->run->stop_judgement < STOP_BY_ROUNDING || isnan(comparison->reference->stop_time))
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
    } else if (steps_over_stop(trial->run)) {
        add_stepping_over(comparison, trial->run, out);
    } else if (trial->run->failed) {
        add_breakdown(comparison, trial->run, out);
        add_remedy(comparison, out);
    } else {
        add_full_verdict(comparison, trial, variable, out);
    }
    buffer_add_char(out, '.');
    if (!comparison->reference->doubt && !isnan(comparison->reference->blow_up_time)) {
        buffer_add(out, " The ");
        add_blow_up(comparison, trial, out);
        buffer_add(out, ", just after the end.");
    }
    add_diagnosis(comparison, out);
}
