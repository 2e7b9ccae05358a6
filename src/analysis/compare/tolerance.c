#include "analysis/compare/tolerance.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/compare/advice.h"
#include "analysis/compare/forecast.h"
#include "base/number.h"

/* Runs up to this long are finished, to learn how the error falls. Longer ones stop as they fail.
 */
enum { LONGEST_FINISHED = 200000 };

/* In the units of trial_work. Before a run of the first, its error is predicted. One of the second,
 * about two seconds, is left to the user if it can be predicted. */
static const double work_worth_predicting = 1e8, most_work = 2e9;
/* A step is passed over only if it is predicted to miss the tolerance by this factor. */
static const double clear_miss = 1.15;
/* Runs in a row, each of at least so many steps, that must break down at a singular point. */
enum { BREAKDOWNS = 3, LEAST_TELLING_STEPS = 20000 };

struct search {
    struct comparison *comparison;
    const struct method *method;
    double tolerance, span;
    struct progress *progress;
    double step, worst; /* the relative error of the last finished run */
    double order;       /* between it and the one before */

    struct forecast forecast;
    int breakdowns;          /* at a singular point, in a row */
    struct buffer breakdown; /* the note of the last */
};

static bool check_reference(const struct reference *reference, double tolerance,
                            struct error *error)
{
    const struct model *model = reference->problem->model;
    if (reference->doubt)
        return error_set(
            error, STATUS_FAILED,
            "no step can be shown to be good enough, as the reference cannot be trusted after "
            "%s = %s%s; end the run before that with --until",
            model_time(model), number_brief(reference->trusted_until, 5).text,
            isnan(reference->blow_up_time) ? "" : ", where the true solution blows up");
    for (int i = 0; i < model->variable_count; i++) {
        if (reference->uncertainty[i] > tolerance * reference->largest[i])
            return error_set(
                error, STATUS_FAILED,
                "none of the steps can be shown to meet this tolerance: the reference "
                "itself is good only to about %s of %s",
                number_brief(reference->uncertainty[i] / reference->largest[i], 1).text,
                model_variable(model, i)->name);
    }
    return true;
}

/* Once the error falls steadily, it will fall no faster than the method's order has it. */
static bool is_hopeless(const struct search *search)
{
    /* An error of half the value, or an order far from the method's, is not yet steady. */
    if (!(search->worst < 0.5 && search->order > 0.2 &&
          search->order < search->method->order + 0.5))
        return false;
    double needed =
        search->step * pow(search->tolerance / search->worst, 1.0 / search->method->order);
    return search->span / needed > 2.0 * PLAN_MOST_STEPS;
}

/* Whether, about where a run broke down, the true solution meets a point that no step within the
 * limit can resolve, such as the root of zero when a tank runs dry. */
static bool ends_at_singular_point(const struct search *search, const struct run *run)
{
    /* Of a step, times a rate's slope by its own variable. It is well below the 1 at which a step
     * overshoots, as the reference comes only within its own accuracy of the point. */
    const double unresolved = 0.01, steps_away = 30;
    struct reference *reference = search->comparison->reference;
    size_t count = (size_t)reference->system->count;
    double *jacobian = memory_alloc(count * count, sizeof *jacobian);
    bool singular = false;
    for (size_t n = 0; !singular && n < reference->dense.count; n++) {
        const double *node = dense_node(&reference->dense, n);
        if (fabs(node[0] - stepper_time(run->front)) > steps_away * fabs(run->plan.step))
            continue;
        ode_system_jacobian(reference->system, node[0], node + 1, jacobian);
        for (size_t i = 0; i < count; i++)
            singular |=
                !(fabs(jacobian[i * count + i]) * search->span / PLAN_MOST_STEPS < unresolved);
    }
    free(jacobian);
    return singular;
}

static void count_breakdown(struct search *search, const struct trial *trial)
{
    const struct run *run = trial->run;
    /* A run that was off already is unstable, which a smaller step may well cure. */
    bool counts =
        run->failed && run->rows >= LEAST_TELLING_STEPS &&
        trial_least_relative_error(trial, search->comparison->reference) <= search->tolerance &&
        ends_at_singular_point(search, run);
    search->breakdowns = counts ? search->breakdowns + 1 : 0;
    buffer_cut(&search->breakdown, 0);
    if (counts)
        buffer_format(&search->breakdown, "at step %s, %s",
                      number_brief(fabs(run->plan.step), 6).text, buffer_text(&run->note));
}

static bool try_step(struct search *search, const struct plan *plan)
{
    struct comparison *comparison = search->comparison;
    struct trial *trial = &comparison->trials[comparison->count];
    trial->run = run_create(comparison->problem, plan, false);
    /* The largest true magnitude can still grow a little as more rows sample it. */
    double most = plan->steps > LONGEST_FINISHED ? 1.01 * search->tolerance : INFINITY;
    if (trial_score(trial, comparison->reference, most, search->progress) && !trial->run->failed) {
        double worst = trial_relative_error(trial, comparison->reference);
        if (worst <= search->tolerance) {
            comparison->count++;
            return true;
        }
        search->order = log(search->worst / worst) / log(search->step / fabs(plan->step));
        search->step = fabs(plan->step);
        search->worst = worst;
    }
    count_breakdown(search, trial);
    trial_free(trial);
    return false;
}

/* Says that none of some steps will do, and names another method with a step at which it was seen
 * to be good enough, if there is one. */
static void begin_refusal(const struct search *search, const char *steps,
                          const struct method *method, struct buffer *out)
{
    struct choice from = {method, fabs(search->comparison->problem->plan.step)};
    struct advice advice;
    buffer_format(out, "none of the steps %s keeps the error of %s within %s%%", steps,
                  search->method->title, number_brief(100 * search->tolerance, 4).text);
    if (method != search->method &&
        advice_search(search->comparison, from, search->tolerance, 1, search->progress, &advice) &&
        advice.verified)
        buffer_format(out, "; %s at step %s does", method->name,
                      number_brief(advice.choice.step, 6).text);
}

static bool refuse(const struct search *search, struct error *error)
{
    struct buffer text = {0};
    begin_refusal(search, "within the limit of 10^9", method_most_accurate(), &text);
    double finest = search->span / PLAN_MOST_STEPS,
           worst = forecast_error(&search->forecast, finest);
    if (worst > search->tolerance)
        buffer_format(&text, ". Even at step %s, the error of %s is predicted to be %s %s%%",
                      number_brief(finest, 2).text, search->method->title,
                      worst < FORECAST_ASTRAY ? "about" : "over",
                      number_brief(100 * worst, 2).text);
    error_set(error, STATUS_FAILED, "%s", buffer_text(&text));
    buffer_free(&text);
    return false;
}

static bool refuse_for_breakdown(const struct search *search, struct error *error)
{
    struct buffer text = {0};
    begin_refusal(search, "tried", method_named("backward-euler"), &text);
    error_set(error, STATUS_FAILED,
              "%s. Each run breaks down where the true solution meets a singular point, which a "
              "smaller step only puts off: %s. End the run before that with --until",
              buffer_text(&text), buffer_text(&search->breakdown));
    buffer_free(&text);
    return false;
}

static bool give_prediction(const struct search *search, const struct plan *plan,
                            struct error *error)
{
    struct buffer text = {0};
    struct numeral step = number_brief(fabs(plan->step), 6);
    begin_refusal(search, "that are quick to run", method_most_accurate(), &text);
    error_set(error, STATUS_FAILED,
              "%s. A prediction, not run: %s needs step %s (%s steps), for an error of about %s%%. "
              "To verify it, put --summary --methods %s --steps %s in place of --tolerance",
              buffer_text(&text), search->method->title, step.text, number_count(plan->steps).text,
              number_brief(100 * forecast_error(&search->forecast, fabs(plan->step)), 2).text,
              search->method->name, step.text);
    buffer_free(&text);
    return false;
}

static bool descend(struct search *search, double step, struct error *error)
{
    struct reference *reference = search->comparison->reference;
    struct plan plan;
    while (problem_plan(search->comparison->problem, search->method, step, &plan, error) &&
           !(plan.steps > LONGEST_FINISHED && is_hopeless(search))) {
        step = number_ladder(step, false);
        double work = trial_work(reference, &plan);
        if (isnan(search->forecast.error) && plan.steps > LONGEST_FINISHED &&
            work > work_worth_predicting)
            search->forecast =
                forecast_find(reference, &plan, search->span / PLAN_MOST_STEPS, search->progress);

        /* With no forecast this is NaN, and every step is run. */
        double predicted = forecast_error(&search->forecast, fabs(plan.step));
        if (predicted > (work > most_work ? 1 : clear_miss) * search->tolerance)
            continue;
        if (work > most_work && predicted < FORECAST_ASTRAY)
            return give_prediction(search, &plan, error);
        if (try_step(search, &plan))
            return true;
        if (!progress_continue(search->progress, "Comparing", 0))
            return error_set_cancelled(error);
        if (search->breakdowns == BREAKDOWNS)
            return refuse_for_breakdown(search, error);
    }
    return refuse(search, error);
}

bool compare_find_step(struct comparison *comparison, const struct method *method, double tolerance,
                       struct progress *progress, struct error *error)
{
    const struct problem *problem = comparison->problem;
    if (!check_reference(comparison->reference, tolerance, error))
        return false;
    double span = fabs(comparison->reference->problem->until - problem->start);
    double step = span > 0 ? number_ladder(fmin(span, problem->shortest_period) * (1 + 1e-6), false)
                           : fabs(problem->plan.step);
    struct search search = {.comparison = comparison,
                            .method = method,
                            .tolerance = tolerance,
                            .span = span,
                            .progress = progress,
                            .step = NAN,
                            .worst = NAN,
                            .order = NAN,
                            .forecast = {.error = NAN}};
    bool found = descend(&search, step, error);
    buffer_free(&search.breakdown);
    return found;
}
