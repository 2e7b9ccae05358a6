#include "analysis/fit/fit.h"

#include <math.h>
#include <string.h>

#include "analysis/fit/descent.h"
#include "analysis/fit/warnings.h"
#include "base/number.h"
#include "language/build.h"

static const double fine_tolerance = 1e-11;
/* For one trial, as for the reference: a few seconds. */
static const double most_trial_work = 2e9;
/* Sums of squares that differ by less than this fraction are the same. */
static const double same_sum = 1e-7;

bool fit_can_vary(const struct problem *problem, int symbol)
{
    const struct model *model = problem->model;
    if (model->symbols[symbol].kind == SYMBOL_START)
        return true;
    return model->symbols[symbol].kind == SYMBOL_PARAMETER && model->symbols[symbol].used &&
           symbol != model->step_symbol;
}

const char *fit_name(const struct problem *problem, int symbol, struct arena *arena)
{
    const struct symbol *named = &problem->model->symbols[symbol];
    if (named->kind != SYMBOL_START)
        return named->name;
    if (problem->definitions[symbol]->start_name)
        return problem->definitions[symbol]->start_name;
    return arena_format(arena, "%s(%s)", model_variable(problem->model, named->position)->name,
                        number_brief(problem->start, 12).text);
}

/* One fit, to the true solution or to the table. */
struct attempt {
    struct predictor predictor;
    struct prediction wanted;
    struct search_result found;
    struct value_certainty *certainty;
    double sum; /* of squares */
    bool at_minimum;
};

/* A restart leaves a value that has no effect wherever it was drawn, and a descent leaves one that
 * should be zero at a rounding from it. */
static void prefer_plain_values(struct attempt *attempt, double sum)
{
    struct predictor *predictor = &attempt->predictor;
    double *values = attempt->found.values;
    double most = fmax(sum * (1 + 1e-12), prediction_noise(&attempt->wanted));
    for (int i = 0; i < predictor->request.count; i++) {
        double found = values[i];
        values[i] = predictor->guesses[i];
        if (predictor_score(predictor, &attempt->wanted, values).sum > most)
            values[i] = 0;
        if (values[i] == 0 && predictor_score(predictor, &attempt->wanted, values).sum > most)
            values[i] = found;
    }
}

/* The search takes two rough minima for equal, which a fine descent may still tell apart, or bring
 * together. */
static double settle_rival(struct attempt *attempt, double sum)
{
    struct search_result *found = &attempt->found;
    int count = attempt->predictor.request.count;
    double other = descent_run(&attempt->predictor, &attempt->wanted, DESCENT_FINE, found->rival);
    double margin = same_sum * sum + 2 * prediction_noise(&attempt->wanted);
    bool apart = false;
    for (int i = 0; i < count; i++)
        apart |= fabs(found->rival[i] - found->values[i]) > 0.01 * fabs(found->values[i]);
    found->has_rival = apart && fabs(other - sum) <= margin;
    if (other >= sum - margin)
        return sum;
    memcpy(found->values, found->rival, (size_t)count * sizeof *found->values);
    return other;
}

static bool search_and_settle(struct attempt *attempt, const struct problem *problem,
                              const struct search_result *hint, bool thorough, struct arena *arena)
{
    struct predictor *predictor = &attempt->predictor;
    size_t count = (size_t)predictor->request.count;
    attempt->found = (struct search_result){.values = arena_alloc(arena, count, sizeof(double)),
                                            .rival = arena_alloc(arena, count, sizeof(double))};
    attempt->certainty = arena_alloc(arena, count, sizeof *attempt->certainty);
    if (!fit_search(predictor, problem, attempt->wanted.observations, hint, thorough,
                    &attempt->found))
        return false;
    double sum = descent_run(predictor, &attempt->wanted, DESCENT_FINE, attempt->found.values);
    if (isinf(sum))
        return false;
    if (attempt->found.has_rival)
        sum = settle_rival(attempt, sum);
    attempt->sum = sum;
    prefer_plain_values(attempt, sum);
    attempt->at_minimum =
        certainty_assess(predictor, &attempt->wanted, attempt->found.values, attempt->certainty);
    return true;
}

static bool is_determined(const struct attempt *attempt)
{
    bool determined = attempt->at_minimum;
    for (int i = 0; i < attempt->predictor.request.count; i++)
        determined &= attempt->certainty[i].standing == STANDING_DETERMINED;
    return determined;
}

/* As where a carrying capacity, which the data do not show, comes back from infinity as negative.
 */
static bool turns_on_noise(const struct attempt *attempt)
{
    const double clear = 3; /* standard errors */
    for (int i = 0; i < attempt->predictor.request.count; i++) {
        double value = attempt->found.values[i];
        if (value * attempt->predictor.guesses[i] < 0 &&
            !(fabs(value) > clear * attempt->certainty[i].standard_error))
            return true;
    }
    return false;
}

static bool make_attempt(struct attempt *attempt, const struct problem *problem,
                         const struct search_result *hint, struct arena *arena)
{
    if (!search_and_settle(attempt, problem, hint, false, arena))
        return false;
    if (is_determined(attempt))
        return true;
    /* Many starts can end in one long valley, which is no sign that nothing lies lower. */
    struct attempt again = *attempt;
    if (search_and_settle(&again, problem, hint, true, arena) && !turns_on_noise(&again) &&
        again.sum < attempt->sum * (1 - same_sum) - prediction_noise(&again.wanted))
        *attempt = again;
    return true;
}

static bool check_request(const struct fit_request *request, const struct problem *problem,
                          size_t points, struct error *error)
{
    if (request->count < 1 || request->count > FIT_MOST_UNKNOWNS)
        return error_set(error, STATUS_USAGE, "a fit takes from 1 to %d values", FIT_MOST_UNKNOWNS);
    for (int i = 0; i < request->count; i++) {
        const char *name = request->model->symbols[request->symbols[i]].name;
        if (request->symbols[i] == request->model->step_symbol)
            return error_set(error, STATUS_USAGE, "%s is the step, which cannot be fitted", name);
        if (!fit_can_vary(problem, request->symbols[i]))
            return error_set(error, STATUS_USAGE, "nothing uses %s, so it cannot be fitted", name);
    }
    const struct model *model = request->model;
    if (!observations_exist(problem) && model->data_count)
        return error_set(
            error, STATUS_USAGE, "the case '%s' has no data to fit; '%s' has, and is --case %d",
            problem->name, model->cases[model->data[0].section].name, model->data[0].section + 1);
    if (!observations_exist(problem))
        return error_set(error, STATUS_USAGE,
                         "there are no data to fit; give --data FILE, or add a line such as "
                         "data %s: (0, 30), (1, 47.2)",
                         model_variable(request->model, 0)->name);
    if (points >= (size_t)request->count)
        return true;
    struct lines outside = {0};
    observations_note_outside(problem, problem->until, &outside);
    error_set(error, STATUS_USAGE, "too few data points: %zu, for %d value%s to fit%s%s", points,
              request->count, plural_ending((size_t)request->count), outside.count ? "; " : "",
              outside.count ? outside.items[0] : "");
    lines_free(&outside);
    return false;
}

/* The residuals come from the reference, or from the table itself, not from the fit's own trials.
 * Those are quick and unchecked, so this is also their check. */
static bool measure(struct fit *fit, const struct attempt *attempt)
{
    const struct predictor *predictor = &attempt->predictor;
    const struct observations *all = &attempt->wanted.observations;
    struct problem whole = *fit->problem;
    whole.stop = NULL;
    if (all->items[all->count - 1].time != whole.start)
        whole.until = all->items[all->count - 1].time;
    struct reference *reference = reference_create(&whole, predictor->progress);
    if (!reference)
        return false;
    struct residuals truth = residuals_of_reference(reference);
    reference_free(reference);
    struct run *run = run_create(&whole, &whole.plan, false);
    bool reached = residuals_reach(run, whole.until, predictor->progress);
    struct residuals table = residuals_of_run(run);
    run_free(run);
    struct residuals *other = fit->as_tabulated ? &truth : &table;
    fit->residuals = fit->as_tabulated ? table : truth;
    fit->other_sum = other->count == all->count ? other->sum_of_squares : NAN;
    residuals_free(other);
    return reached;
}

static bool is_confirmed(const struct fit *fit, const struct attempt *attempt, double sum)
{
    /* The reference's own bound on its error, which is of a variable's largest size. */
    const double agreement = 1e-5;
    struct prediction checked = {attempt->wanted.observations, 1e-9, false};
    return fit->residuals.count == attempt->wanted.observations.count &&
           fabs(sum - fit->residuals.sum_of_squares) <=
               agreement * sum + prediction_noise(&checked);
}

static void warn_of_stop(struct fit *fit, struct progress *progress)
{
    const struct problem *problem = fit->problem;
    const struct observations *all = &fit->residuals.observations;
    struct run *run = run_create(problem, &problem->plan, false);
    double last = all->items[all->count - 1].time;
    residuals_reach(run, last, progress);
    if (run->stopped && (last - run_end_time(run)) * run->plan.step > 0)
        lines_add(&fit->warnings,
                  "the table stops at %s = %s, before the last observation; the fit follows the "
                  "equations on past that",
                  model_time(problem->model), number_brief(run_end_time(run), 6).text);
    run_free(run);
}

static bool conclude(struct fit *fit, struct attempt *attempt, struct error *error)
{
    struct predictor *predictor = &attempt->predictor;
    struct fit_request own = predictor->request;
    own.model = fit->model = model_parse(own.model->text, error);
    fit->problem = predictor_create_problem(&own, attempt->found.values, error);
    if (!fit->problem)
        return false;
    double sum = predictor_score(predictor, &attempt->wanted, predictor->guesses).sum;
    fit->sum_at_guess = isinf(sum) ? NAN : sum;
    if (!measure(fit, attempt))
        return error_set_cancelled(error);
    struct fit_score best = predictor_score(predictor, &attempt->wanted, attempt->found.values);
    if (!is_confirmed(fit, attempt, best.sum))
        return error_set(error, STATUS_FAILED,
                         "at the best values found, the true solution cannot be trusted as far as "
                         "the data go, as in a chaotic system; fit fewer of them, with an earlier "
                         "'until'");
    /* A force or an event that repeats sets a pace of its own, whatever the values. */
    fit->outruns_data =
        best.aliased && !model_depends_on_time(fit->problem->model) && !fit->problem->events.count;
    fit->converged = attempt->at_minimum;
    fit->exact = fit->residuals.sum_of_squares <= 10 * prediction_noise(&attempt->wanted);
    for (int i = 0; i < fit->count; i++) {
        struct fitted_value *value = &fit->values[i];
        value->name = fit_name(fit->problem, value->symbol, &fit->arena);
        value->value = attempt->found.values[i];
        value->standing = attempt->certainty[i].standing;
        value->standard_error = attempt->certainty[i].standard_error;
        if (fit->exact && !isnan(value->standard_error))
            value->standard_error = 0;
        fit->converged &= !fit_has_run_off(value);
    }
    fit_add_warnings(fit, &attempt->found);
    observations_note_jump(fit->problem, fit->residuals.jump, &fit->warnings);
    observations_note_late_start(fit->problem, &fit->warnings);
    observations_note_outside(fit->problem, fit->problem->until, &fit->warnings);
    if (fit->problem->stop)
        warn_of_stop(fit, predictor->progress);
    return true;
}

/* Says why the table, or the true solution, ends early, if it does. */
static bool refuse_hopeless(const struct problem *problem, bool as_tabulated,
                            struct progress *progress, struct error *error)
{
    struct run *run = as_tabulated ? run_create(problem, &problem->plan, false) : NULL;
    struct reference *reference = as_tabulated ? NULL : reference_create(problem, progress);
    const char *reason = reference ? buffer_text(&reference->reason) : "";
    if (run && run_reach(run, PROBLEM_OPEN_STEPS, progress))
        reason = buffer_text(&run->note);
    error_set(error, STATUS_FAILED,
              "no values were found for which the model reaches all of the data%s%s",
              *reason ? "; at the guesses, " : "", reason);
    run_free(run);
    reference_free(reference);
    return false;
}

static bool carry_out(struct fit *fit, const struct problem *problem, struct attempt truth,
                      struct error *error)
{
    struct attempt table = truth, *chosen = fit->as_tabulated ? &table : &truth;
    struct progress *progress = truth.predictor.progress;
    truth.predictor.request.as_tabulated = false;
    bool found = make_attempt(&truth, problem, NULL, &fit->arena);
    for (int i = 0; fit->as_tabulated && found && is_determined(&truth) && i < fit->count; i++)
        fit->values[i].true_fit = truth.found.values[i];
    if (fit->as_tabulated && !progress_is_cancelled(progress))
        found = make_attempt(&table, problem, found ? &truth.found : NULL, &fit->arena);
    if (progress_is_cancelled(progress))
        return error_set_cancelled(error);
    bool concluded = found ? conclude(fit, chosen, error)
                           : refuse_hopeless(problem, fit->as_tabulated, progress, error);
    return progress_is_cancelled(progress) ? error_set_cancelled(error) : concluded;
}

struct fit *fit_create(const struct fit_request *request, struct progress *progress,
                       struct error *error)
{
    struct problem *problem = problem_create(request->model, request->case_index, NULL, error);
    if (!problem)
        return NULL;
    struct fit *fit = memory_alloc(1, sizeof *fit);
    *fit = (struct fit){.as_tabulated = request->as_tabulated, .count = request->count};
    fit->values = arena_alloc(&fit->arena, (size_t)fit->count, sizeof *fit->values);
    double *guesses = arena_alloc(&fit->arena, (size_t)fit->count, sizeof *guesses);
    for (int i = 0; i < fit->count; i++) {
        guesses[i] = problem->values[request->symbols[i]].value;
        fit->values[i] = (struct fitted_value){
            .symbol = request->symbols[i], .guess = guesses[i], .true_fit = NAN};
    }
    struct attempt attempt = {.predictor = {.request = *request,
                                            .guesses = guesses,
                                            .progress = progress,
                                            .most_work = INFINITY,
                                            .most_trial_work = most_trial_work},
                              .wanted =
                                  prediction_of(observations_gather(problem), fine_tolerance)};
    bool made = check_request(request, problem, attempt.wanted.observations.count, error) &&
                carry_out(fit, problem, attempt, error);
    observations_free(&attempt.wanted.observations);
    problem_free(problem);
    if (made)
        return fit;
    fit_free(fit);
    return NULL;
}
