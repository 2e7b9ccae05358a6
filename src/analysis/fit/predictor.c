#include "analysis/fit/predictor.h"

#include <math.h>
#include <stdlib.h>

#include "base/range.h"
#include "reference/residuals.h"

/* The observations cut the span up anyway. */
static const double least_steps = 2;
/* Of setting a trial up, and of a step of the table: each for one instruction of the machine. */
static const double setup_work = 1000, row_work = 4;

struct problem *predictor_create_problem(const struct fit_request *request, const double *values,
                                         struct error *error)
{
    struct override *overrides = memory_alloc((size_t)request->count, sizeof *overrides);
    for (int i = 0; i < request->count; i++)
        overrides[i] =
            (struct override){request->symbols[i], values[i], i ? &overrides[i - 1] : NULL};
    struct problem *problem =
        problem_create(request->model, request->case_index, &overrides[request->count - 1], error);
    free(overrides);
    return problem;
}

static bool goes_on(struct predictor *predictor, double trial_work)
{
    return progress_continue(predictor->progress, "Fitting", predictor->fraction) &&
           trial_work <= predictor->most_trial_work && predictor->work <= predictor->most_work;
}

/* A variable's turns so far, and the furthest that it has gone since the last. */
struct swing {
    size_t turns;
    double direction, extreme;
};

static void follow_swings(const struct integrator *integrator, struct swing *swings)
{
    /* Of the variable's largest size, so that a ripple of rounding is no turn. */
    const double least_move = 1e-3;
    for (int i = 0; i < integrator->system->count; i++) {
        const struct data_set *set = integrator->system->problem->observed[i];
        struct swing *swing = &swings[i];
        double move = integrator->state[i] - swing->extreme;
        if (!set ||
            (move * swing->direction <= 0 && fabs(move) <= least_move * integrator->largest[i]))
            continue;
        swing->turns += move * swing->direction < 0;
        swing->direction = move;
        swing->extreme = integrator->state[i];
    }
}

static bool integrate_to(struct predictor *predictor, struct integrator *integrator, double time,
                         struct swing *swings)
{
    enum { STEPS_BETWEEN_CHECKS = 64 };
    integrator->pause = time;
    while (integrator->time != time || integrator->at_switch) {
        if (!integrator_step(integrator) || (integrator->steps % STEPS_BETWEEN_CHECKS == 0 &&
                                             !goes_on(predictor, integrator_work(integrator))))
            return false;
        follow_swings(integrator, swings);
    }
    return true;
}

/* Predicts the observations that share the time of the first, and returns how many they are. */
static size_t predict_moment(struct integrator *integrator, const struct observation *first,
                             const struct observation *end, bool anchored, double *model)
{
    int variables = integrator->system->count;
    size_t count = 0;
    for (; first + count < end && first[count].time == first->time; count++) {
        int series = first[count].series;
        model[count] = series < variables ? integrator->state[series]
                                          : integrator_derived(integrator, series - variables);
    }
    for (size_t i = 0; anchored && i < count; i++) {
        if (first[i].series < variables)
            integrator_move(integrator, first[i].series, first[i].value);
    }
    return count;
}

static bool predict_truly(struct predictor *predictor, struct problem *problem,
                          const struct prediction *wanted, double *model, bool *aliased)
{
    const struct observation *at = wanted->observations.items,
                             *end = at + wanted->observations.count;
    if (end[-1].time != problem->start)
        problem->until = end[-1].time;
    struct ode_system *system = ode_system_create(problem);
    struct integrator *integrator = integrator_create(system, wanted->tolerance, least_steps);
    integrator->hasty = true;
    struct swing *swings = memory_alloc((size_t)system->count, sizeof *swings);
    while (at < end && integrate_to(predictor, integrator, at->time, swings)) {
        size_t count = predict_moment(integrator, at, end, wanted->anchored, model);
        at += count;
        model += count;
    }
    predictor->work += integrator_work(integrator) + setup_work * system->machine->length;
    for (int i = 0; i < system->count; i++)
        *aliased |= problem->observed[i] && swings[i].turns > problem->observed[i]->count + 1;
    free(swings);
    integrator_free(integrator);
    ode_system_free(system);
    return at == end;
}

struct table_trial {
    struct predictor *predictor;
    const struct run *run;
};

static double table_work(const struct run *run)
{
    return (setup_work + row_work * (double)run->rows) * run->front->machine->length;
}

static bool table_goes_on(void *context, const char *task, double fraction)
{
    const struct table_trial *trial = context;
    (void)task, (void)fraction;
    return goes_on(trial->predictor, table_work(trial->run));
}

static bool predict_by_table(struct predictor *predictor, const struct problem *problem,
                             const struct observations *wanted, double *model)
{
    struct run *run = run_create(problem, &problem->plan, false);
    struct table_trial trial = {predictor, run};
    bool going = residuals_reach(run, wanted->items[wanted->count - 1].time,
                                 &(struct progress){.report = table_goes_on, .context = &trial});
    for (size_t i = 0; going && i < wanted->count; i++)
        model[i] = residuals_run_value(run, wanted->items[i].series, wanted->items[i].time);
    predictor->work += table_work(run);
    run_free(run);
    return going;
}

static bool predict(struct predictor *predictor, const struct prediction *wanted,
                    const double *values, double *model, bool *aliased)
{
    const struct observations *all = &wanted->observations;
    *aliased = false;
    if (!goes_on(predictor, 0))
        return false;
    struct problem *problem = predictor_create_problem(&predictor->request, values, NULL);
    /* The start itself may be among the unknowns. */
    bool reached = problem && (all->items[0].time - problem->start) * problem->plan.step >= 0 &&
                   (all->items[all->count - 1].time - problem->start) * problem->plan.step >= 0;
    if (reached) {
        problem->stop = NULL;
        reached = predictor->request.as_tabulated
                      ? predict_by_table(predictor, problem, all, model)
                      : predict_truly(predictor, problem, wanted, model, aliased);
    }
    problem_free(problem);
    /* Larger values would overflow as they are squared. */
    for (size_t i = 0; reached && i < all->count; i++)
        reached = fabs(model[i]) < 1e100;
    return reached;
}

bool predictor_run(struct predictor *predictor, const struct prediction *wanted,
                   const double *values, double *model)
{
    bool aliased;
    return predict(predictor, wanted, values, model, &aliased);
}

struct fit_score predictor_score(struct predictor *predictor, const struct prediction *wanted,
                                 const double *values)
{
    const struct observations *all = &wanted->observations;
    double *model = memory_alloc(all->count, sizeof *model);
    bool aliased;
    double sum = predict(predictor, wanted, values, model, &aliased) ? 0 : INFINITY;
    for (size_t i = 0; i < all->count && isfinite(sum); i++)
        sum += (all->items[i].value - model[i]) * (all->items[i].value - model[i]);
    free(model);
    return (struct fit_score){sum, aliased};
}

/* The range of a series' observations, as a fraction of their size; NaN if they do not vary. */
static double relative_range(const struct observations *all, int series)
{
    struct range range = range_empty();
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].series == series)
            range_include(&range, all->items[i].value);
    }
    return range.high > range.low ? (range.high - range.low) / range_size(range) : NAN;
}

/* A tolerance is a fraction of a value, but a fit rests on how the values differ: from 10000000 to
 * 10000005, an error in the ninth digit is a large one. */
struct prediction prediction_of(struct observations observations, double tolerance)
{
    const double usual_range = 0.01, least_tolerance = 1e-15;
    double narrowest = usual_range;
    int last_series = 0;
    for (size_t i = 0; i < observations.count; i++) {
        if (observations.items[i].series > last_series)
            last_series = observations.items[i].series;
    }
    for (int series = 0; series <= last_series; series++)
        narrowest = fmin(narrowest, relative_range(&observations, series));
    return (struct prediction){observations,
                               fmax(tolerance * (narrowest / usual_range), least_tolerance), false};
}

double prediction_noise(const struct prediction *prediction)
{
    /* The error of a solution is some tens of times that which each step is held to. */
    const double growth = 30;
    double sum = 0;
    for (size_t i = 0; i < prediction->observations.count; i++) {
        double error = growth * prediction->tolerance * prediction->observations.items[i].value;
        sum += error * error;
    }
    return sum;
}

struct predictor predictor_branch(const struct predictor *predictor)
{
    struct predictor branch = *predictor;
    branch.work = 0;
    return branch;
}

/* Also false once the budget is spent, which cancels only the batch's own progress. */
static bool batch_goes_on(void *context, const char *task, double fraction)
{
    (void)task, (void)fraction;
    return goes_on(context, 0);
}

void predictor_spread(struct predictor *predictor, size_t count, parallel_task *task, void *context)
{
    parallel_for(count, task, context, "Fitting",
                 &(struct progress){.report = batch_goes_on, .context = predictor});
}
