#include "analysis/fit_search.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/fit_descent.h"

enum {
    MOST_SEARCHED_POINTS = 600, /* the rest join in for the last descent */
    LEAST_RESTARTS = 4,
    MOST_RESTARTS = 120,
    ENOUGH_MEETINGS = 3,
    DRAWS = 12, /* for each restart, of which the best is descended from */
};

static const double search_tolerance = 1e-7;
/* Two rough descents to one minimum end with sums this near each other, and values this near. */
static const double same_sum = 1e-3, same_value = 0.05;
/* A fit that leaves more than this share of the data's variance may well be a false minimum. */
static const double unexplained = 0.1;
/* Under half a second; or for a costly model, so many times what its guesses took. */
static const double least_budget = 3e8, budget_factor = 8, most_budget = 3e10;
/* A trial that takes this many times the work of the best has gone stiff or wild. */
static const double wild_factor = 30, least_trial_work = 2e6;

/* A fast oscillation can pass through the same points as a slow one, and by chance a little nearer.
 * Unless the guesses are as fast, it must fit this many times better to be believed. */
static const double alias_handicap = 10;

/* The ways to descend from a start. */
enum approach {
    APPROACH_ANCHORED, /* first as in struct prediction */
    APPROACH_DIRECT,
    APPROACH_GROWING, /* first to the earliest observations, and then to more and more */
    APPROACH_COUNT,
};

struct search {
    struct predictor *predictor;
    struct prediction whole;
    size_t unknowns;
    double variance; /* the sum of squares about each series' mean */
    gsl_rng *random;
    double *trial, *draw;
    struct search_result *result;
    bool expects_fast; /* the guesses outrun the data */
    double best;
    int meetings;
};

/* Every so many of each series. The caller frees the list. */
static struct observations thin_out(const struct problem *problem, struct observations all)
{
    const struct model *model = problem->model;
    size_t stride = 1 + (all.count - 1) / MOST_SEARCHED_POINTS;
    size_t *seen =
        memory_alloc((size_t)model->variable_count + (size_t)model->derived_count, sizeof *seen);
    struct observations kept = {memory_alloc(all.count, sizeof *kept.items), 0};
    for (size_t i = 0; i < all.count; i++) {
        if (seen[all.items[i].series]++ % stride == 0 || i + 1 == all.count)
            kept.items[kept.count++] = all.items[i];
    }
    free(seen);
    return kept;
}

static struct prediction earliest(const struct search *search, size_t count)
{
    struct prediction part = search->whole;
    if (count < part.observations.count)
        part.observations.count = count;
    return part;
}

/* What an approach fits first. */
static struct prediction first_stage(const struct search *search, enum approach approach)
{
    enum { FIRST_SHARE = 32 };
    size_t count = search->whole.observations.count;
    if (approach == APPROACH_GROWING)
        return earliest(search, 2 * search->unknowns + count / FIRST_SHARE);
    struct prediction stage = search->whole;
    stage.anchored = approach == APPROACH_ANCHORED;
    return stage;
}

static bool differs_from_best(const struct search *search)
{
    for (size_t j = 0; j < search->unknowns; j++) {
        double best = search->result->values[j], other = search->trial[j];
        if (fabs(other - best) > same_value * fmax(fabs(best), fabs(other)))
            return true;
    }
    return false;
}

static double descend(struct search *search, enum approach approach)
{
    struct predictor *predictor = search->predictor;
    struct prediction stage = first_stage(search, approach);
    while (stage.anchored || stage.observations.count < search->whole.observations.count) {
        if (isinf(descent_run(predictor, &stage, DESCENT_LOGARITHMIC, search->trial)))
            return INFINITY;
        stage = earliest(search, stage.observations.count * 3 / 2 + stage.anchored);
    }
    double sum = descent_run(predictor, &stage, DESCENT_LOGARITHMIC, search->trial);
    if (isinf(sum) || (fabs(sum - search->best) <= same_sum * sum && !differs_from_best(search)))
        return sum;
    return descent_run(predictor, &stage, DESCENT_ROUGH, search->trial);
}

/* Two minima have a ridge between them. A change of sign is most often a symmetry of the
 * equations, and no news. */
static bool is_rival(struct search *search, double margin)
{
    for (size_t j = 0; j < search->unknowns; j++) {
        double best = search->result->values[j], other = search->trial[j];
        if (best * other < 0)
            return false;

        /* Not the middle, which between evenly spaced minima would be a third. */
        search->draw[j] = best + M_1_PI * (other - best);
    }
    return differs_from_best(search) &&
           predictor_sum_of_squares(search->predictor, &search->whole, search->draw) >
               search->best + 10 * margin;
}

/* In powers of e, roughly, and with a change of sign as far. */
static double distance_from_guesses(const struct search *search, const double *values)
{
    double distance = 0;
    for (size_t j = 0; j < search->unknowns; j++) {
        double guess = search->predictor->guesses[j], ratio = values[j] / guess;
        if (guess == 0)
            distance += log1p(fabs(values[j]));
        else
            distance += fabs(log(fabs(ratio))) + (ratio < 0);
    }
    return distance;
}

static void bound_trials(struct search *search, const double *values)
{
    struct predictor *predictor = search->predictor;
    double before = predictor->work;
    if (isfinite(predictor_sum_of_squares(predictor, &search->whole, values)))
        predictor->most_trial_work =
            fmax(least_trial_work, wild_factor * (predictor->work - before));
}

/* Of minima that fit equally well the one nearest the guesses is taken. */
static void offer(struct search *search, double sum)
{
    struct search_result *result = search->result;
    size_t size = search->unknowns * sizeof *search->trial;
    predictor_sum_of_squares(search->predictor, &search->whole, search->trial);
    if (search->predictor->outran && !search->expects_fast)
        sum = alias_handicap * (sum + prediction_noise(&search->whole));
    double margin = same_sum * fmin(sum, search->best) + prediction_noise(&search->whole);
    if (sum < search->best - margin) {
        search->best = sum;
        search->meetings = 1;
        result->has_rival = false;
        memcpy(result->values, search->trial, size);
        bound_trials(search, result->values);
    } else if (isfinite(sum) && sum <= search->best + margin) {
        search->meetings++;
        bool nearer = distance_from_guesses(search, search->trial) <
                      distance_from_guesses(search, result->values);
        if ((nearer || !result->has_rival) && is_rival(search, margin)) {
            result->has_rival = true;
            memcpy(result->rival, nearer ? result->values : search->trial, size);
        }
        if (nearer)
            memcpy(result->values, search->trial, size);
    }
}

/* The first measurement of the variable that an unknown is the start of; NaN if there is none. */
static double first_measured(const struct search *search, size_t unknown)
{
    const struct fit_request *request = &search->predictor->request;
    const struct symbol *symbol = &request->model->symbols[request->symbols[unknown]];
    const struct observations *all = &search->whole.observations;
    for (size_t i = 0; symbol->kind == SYMBOL_START && i < all->count; i++) {
        if (all->items[i].series == symbol->position)
            return all->items[i].value;
    }
    return NAN;
}

/* Values within so many powers of ten of the centre's. */
static void draw_values(struct search *search, const double *centre, double decades, bool any_sign)
{
    for (size_t j = 0; j < search->unknowns; j++) {
        double factor = pow(10, decades * (2 * gsl_rng_uniform(search->random) - 1));
        if ((any_sign || centre[j] == 0) && gsl_rng_uniform(search->random) < 1.0 / 3)
            factor = -factor;
        double measured = first_measured(search, j);
        if (!isnan(measured) && gsl_rng_uniform(search->random) < 0.5)
            search->draw[j] = measured;
        else
            search->draw[j] = factor * (centre[j] != 0 ? centre[j] : 1);
    }
}

/* The counts of approaches, spreads, centres and signs have no common factor, so all mixes come. */
static void restart(struct search *search, int number)
{
    static const double spreads[] = {0.5, 1, 2, 0.25, 3, 1.5, 6};
    const struct predictor *predictor = search->predictor;
    enum approach approach = (enum approach)(number % APPROACH_COUNT);
    if (approach == APPROACH_ANCHORED && predictor->request.as_tabulated)
        approach = APPROACH_DIRECT;
    bool near_best = number % 2 == 1 && isfinite(search->best);
    struct prediction stage = first_stage(search, approach);
    double least = INFINITY;
    for (int i = 0; i < DRAWS; i++) {
        draw_values(search, near_best ? search->result->values : predictor->guesses,
                    spreads[(size_t)number % COUNT_OF(spreads)], number % 5 == 4);
        double sum = predictor_sum_of_squares(search->predictor, &stage, search->draw);
        if (sum < least)
            memcpy(search->trial, search->draw, search->unknowns * sizeof *search->draw);
        least = fmin(least, sum);
    }
    if (isfinite(least))
        offer(search, descend(search, approach));
}

static bool is_good(const struct search *search)
{
    return search->best <= unexplained * search->variance + prediction_noise(&search->whole);
}

static void start_from(struct search *search, const double *values)
{
    size_t size = search->unknowns * sizeof *values;
    memcpy(search->trial, values, size);
    offer(search, descend(search, APPROACH_DIRECT));
    if (!search->predictor->request.as_tabulated) {
        memcpy(search->trial, values, size);
        offer(search, descend(search, APPROACH_ANCHORED));
    }
    if (!is_good(search)) {
        memcpy(search->trial, values, size);
        offer(search, descend(search, APPROACH_GROWING));
    }
}

static bool is_settled(const struct search *search, int restarts)
{
    return restarts >= LEAST_RESTARTS && search->meetings >= ENOUGH_MEETINGS && is_good(search);
}

static void explore(struct search *search, const double *hint)
{
    struct predictor *predictor = search->predictor;
    double before = predictor->work;
    bound_trials(search, predictor->guesses);
    search->expects_fast = predictor->outran;
    if (hint)
        start_from(search, hint);
    start_from(search, predictor->guesses);
    double budget =
        fmin(fmax(least_budget, budget_factor * (predictor->work - before)), most_budget);
    for (int i = 0; i < MOST_RESTARTS && !is_settled(search, i) && !predictor->cancelled; i++) {
        predictor->share = fmax((predictor->work - before) / budget, (double)i / MOST_RESTARTS);
        if (predictor->share >= 1)
            break;
        restart(search, i);
    }
    search->result->met_again = search->meetings > 1;
}

bool fit_search(struct predictor *predictor, const struct problem *problem,
                struct observations observations, const double *hint, struct search_result *result)
{
    size_t unknowns = (size_t)predictor->request.count;
    struct search search = {.predictor = predictor,
                            .whole = {thin_out(problem, observations), search_tolerance, false},
                            .unknowns = unknowns,
                            .random = gsl_rng_alloc(gsl_rng_mt19937),
                            .trial = memory_alloc(unknowns, sizeof(double)),
                            .draw = memory_alloc(unknowns, sizeof(double)),
                            .result = result,
                            .best = INFINITY};
    double most_trial_work = predictor->most_trial_work;
    search.variance = observations_variation(&search.whole.observations, -1);
    gsl_rng_set(search.random, (unsigned long)problem->seed);
    explore(&search, hint);
    predictor->most_trial_work = most_trial_work;
    gsl_rng_free(search.random);
    observations_free(&search.whole.observations);
    free(search.trial);
    free(search.draw);
    return isfinite(search.best);
}
