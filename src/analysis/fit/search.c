#include "analysis/fit/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/fit/start.h"
#include "run/stepping/gsl_errors.h"

enum {
    MOST_SEARCHED_POINTS = 600, /* the rest join in for the last descent */
    /* Starts that run side by side. It is fixed, so that the cores do not change the result. */
    BATCH = 4,
    MOST_RESTARTS = 120,
    ENOUGH_MEETINGS = 3,
};

static const double search_tolerance = 1e-6;
/* A fit that leaves more than this fraction of the data's variance may well be a false minimum. */
static const double unexplained = 0.1;
/* Under half a second; or for a costly model, so many times what its guesses took. */
static const double least_budget = 3e8, budget_factor = 8, most_budget = 3e10;
/* Once there is a good fit, a restart is given up after this many times the work that led to it. */
static const double wandering_factor = 1.5;
/* A trial that takes this many times the work of the best has gone stiff or wild. */
static const double wild_factor = 30, least_trial_work = 2e6;

/* A fast oscillation can pass through the same points as a slow one, and by chance a little nearer.
 * Unless the guesses are as fast, it must fit this many times better to be believed. */
static const double alias_handicap = 10;

struct search {
    struct predictor *predictor;
    struct prediction whole;
    size_t unknowns;
    double variance;   /* the sum of squares about each series' mean */
    bool expects_fast; /* the guesses outrun the data */
    struct start starts[BATCH];
    size_t start_count;
    double *room; /* for the values of each, and of one more trial */
    struct minimum best;
    double budget;
    double best_work; /* of the start that found it */
    bool thorough;
    int meetings;
    struct search_result *result;
};

/* Every so many of each series. The caller frees the list. */
static struct observations thin_out(const struct problem *problem, struct observations all)
{
    size_t stride = 1 + (all.count - 1) / MOST_SEARCHED_POINTS;
    size_t *seen = memory_alloc((size_t)model_series_count(problem->model), sizeof *seen);
    struct observations kept = {memory_alloc(all.count, sizeof *kept.items), 0};
    for (size_t i = 0; i < all.count; i++) {
        if (seen[all.items[i].series]++ % stride == 0 || i + 1 == all.count)
            kept.items[kept.count++] = all.items[i];
    }
    free(seen);
    return kept;
}

/* Two minima have a ridge between them. A change of sign is most often a symmetry of the
 * equations, and no news. */
static bool is_rival(struct search *search, const struct minimum *found, double margin)
{
    double *between = search->room + BATCH * search->unknowns;
    for (size_t j = 0; j < search->unknowns; j++) {
        double best = search->best.values[j], other = found->values[j];
        if (best * other < 0)
            return false;
        /* Not the middle, which between evenly spaced minima would be a third. */
        between[j] = best + M_1_PI * (other - best);
    }
    return minimum_is_elsewhere(found, &search->best, (int)search->unknowns) &&
           predictor_score(search->predictor, &search->whole, between).sum >
               search->best.sum + 10 * margin;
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

/* Makes a trial at these values, and holds later ones to a multiple of its work. */
static struct fit_score bound_trials(struct search *search, const double *values)
{
    struct predictor *predictor = search->predictor;
    double before = predictor->work;
    struct fit_score score = predictor_score(predictor, &search->whole, values);
    if (isfinite(score.sum))
        predictor->most_trial_work =
            fmax(least_trial_work, wild_factor * (predictor->work - before));
    return score;
}

/* Of minima that fit equally well, the one nearest the guesses is taken. */
static void offer(struct search *search, const struct start *start)
{
    const struct minimum *found = &start->found;
    struct search_result *result = search->result;
    struct minimum *best = &search->best;
    size_t size = search->unknowns * sizeof *found->values;
    double sum = found->sum;
    if (isinf(sum))
        return;
    if (predictor_score(search->predictor, &search->whole, found->values).aliased &&
        !search->expects_fast)
        sum = alias_handicap * (sum + prediction_noise(&search->whole));
    double margin = minimum_margin(&search->whole, fmin(sum, best->sum));
    if (sum < best->sum - margin) {
        best->sum = sum;
        search->best_work = start->predictor.work;
        search->meetings = 1;
        result->has_rival = false;
        memcpy(best->values, found->values, size);
        bound_trials(search, best->values);
    } else if (sum <= best->sum + margin) {
        search->meetings++;
        bool nearer = distance_from_guesses(search, found->values) <
                      distance_from_guesses(search, best->values);
        if ((nearer || !result->has_rival) && is_rival(search, found, margin)) {
            result->has_rival = true;
            memcpy(result->rival, nearer ? best->values : found->values, size);
        }
        if (nearer)
            memcpy(best->values, found->values, size);
    }
}

static bool is_good(const struct search *search)
{
    return search->best.sum <= unexplained * search->variance + prediction_noise(&search->whole);
}

static struct start *add_start(struct search *search, enum approach approach, const double *centre)
{
    if (approach == APPROACH_ANCHORED && search->predictor->request.as_tabulated)
        approach = APPROACH_GROWING;
    struct start *start = &search->starts[search->start_count];
    *start =
        (struct start){.predictor = predictor_branch(search->predictor),
                       .whole = &search->whole,
                       .best = &search->best,
                       .approach = approach,
                       .centre = centre,
                       .found.values = search->room + search->start_count++ * search->unknowns};
    return start;
}

/* The counts of approaches, spreads, centres and signs have no common factor, so all mixes come. */
static void add_restart(struct search *search, unsigned long seed, int number)
{
    static const double spreads[] = {0.5, 1, 2, 0.25, 3, 1.5, 6};
    bool near_best = number % 2 == 1 && isfinite(search->best.sum);
    struct start *start = add_start(search, (enum approach)(number % APPROACH_COUNT),
                                    near_best ? search->best.values : search->predictor->guesses);
    start->decades = spreads[(size_t)number % COUNT_OF(spreads)];
    /* One batch must not take the whole budget either. */
    start->predictor.most_work = is_good(search) && !search->thorough
                                     ? wandering_factor * search->best_work
                                     : search->budget / BATCH;
    start->any_sign = number % 5 == 4;
    start->seed = seed * MOST_RESTARTS + (unsigned long)number;
}

static void follow_start(void *context, size_t item, int thread, struct progress *progress)
{
    struct start *start = (struct start *)context + item;
    (void)thread;
    start->predictor.progress = progress;
    start_follow(start);
}

static void follow_starts(struct search *search)
{
    struct predictor *predictor = search->predictor;
    predictor_spread(predictor, search->start_count, follow_start, search->starts);
    for (size_t i = 0; i < search->start_count && !progress_is_cancelled(predictor->progress);
         i++) {
        predictor->work += search->starts[i].predictor.work;
        offer(search, &search->starts[i]);
    }
    search->start_count = 0;
}

static void start_from_guesses(struct search *search, const struct search_result *hint)
{
    const double *guesses = search->predictor->guesses;
    if (hint)
        add_start(search, APPROACH_DIRECT, hint->values);
    if (hint && hint->has_rival)
        add_start(search, APPROACH_DIRECT, hint->rival);
    add_start(search, APPROACH_DIRECT, guesses);
    add_start(search, APPROACH_ANCHORED, guesses);
    follow_starts(search);
    if (!is_good(search) && !search->predictor->request.as_tabulated) {
        add_start(search, APPROACH_GROWING, guesses);
        follow_starts(search);
    }
}

static void explore(struct search *search, const struct search_result *hint, unsigned long seed)
{
    struct predictor *predictor = search->predictor;
    double before = predictor->work;
    search->expects_fast = bound_trials(search, predictor->guesses).aliased;
    start_from_guesses(search, hint);
    search->budget =
        fmin(fmax(least_budget, budget_factor * (predictor->work - before)), most_budget);
    predictor->fraction = 0;
    for (int restarts = 0;
         predictor->fraction < 1 && !progress_is_cancelled(predictor->progress);) {
        while (search->start_count < BATCH)
            add_restart(search, seed, restarts++);
        follow_starts(search);
        if (search->meetings >= ENOUGH_MEETINGS && is_good(search) && !search->thorough)
            break;
        predictor->fraction = fmin(
            fmax((predictor->work - before) / search->budget, (double)restarts / MOST_RESTARTS), 1);
    }
    search->result->met_again = search->meetings > 1;
}

bool fit_search(struct predictor *predictor, const struct problem *problem,
                struct observations observations, const struct search_result *hint, bool thorough,
                struct search_result *result)
{
    size_t unknowns = (size_t)predictor->request.count;
    struct search search = {.predictor = predictor,
                            .whole =
                                prediction_of(thin_out(problem, observations), search_tolerance),
                            .unknowns = unknowns,
                            .room = memory_alloc((BATCH + 1) * unknowns, sizeof(double)),
                            .best = {INFINITY, result->values},
                            .thorough = thorough,
                            .result = result};
    double most_trial_work = predictor->most_trial_work;
    search.variance = observations_variation(&search.whole.observations, -1);
    gsl_errors_return();
    explore(&search, hint, (unsigned long)problem->seed);
    predictor->most_trial_work = most_trial_work;
    observations_free(&search.whole.observations);
    free(search.room);
    return isfinite(search.best.sum);
}
