#include "analysis/fit/start.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/fit/descent.h"

enum { DRAWS = 12 }; /* of which the best is descended from */

/* As fractions. They follow from the gain at which a rough descent ends. */
static const double same_sum = 1e-3, same_value = 0.05;

double minimum_margin(const struct prediction *whole, double sum)
{
    return same_sum * sum + prediction_noise(whole);
}

bool minimum_is_elsewhere(const struct minimum *a, const struct minimum *b, int count)
{
    for (int j = 0; j < count; j++) {
        if (fabs(a->values[j] - b->values[j]) >
            same_value * fmax(fabs(a->values[j]), fabs(b->values[j])))
            return true;
    }
    return false;
}

static struct prediction earliest(const struct start *start, size_t count)
{
    struct prediction part = *start->whole;
    if (count < part.observations.count)
        part.observations.count = count;
    return part;
}

/* What the approach fits first. */
static struct prediction first_stage(const struct start *start)
{
    enum { FIRST_STAGE_DIVISOR = 32 };
    struct prediction stage = *start->whole;
    if (start->approach == APPROACH_GROWING)
        return earliest(start, 2 * (size_t)start->predictor.request.count +
                                   stage.observations.count / FIRST_STAGE_DIVISOR);
    stage.anchored = start->approach == APPROACH_ANCHORED;
    return stage;
}

static bool meets_best(const struct start *start)
{
    const struct minimum *found = &start->found;
    return fabs(found->sum - start->best->sum) <= minimum_margin(start->whole, found->sum) &&
           !minimum_is_elsewhere(found, start->best, start->predictor.request.count);
}

static void descend(struct start *start)
{
    struct predictor *predictor = &start->predictor;
    struct minimum *found = &start->found;
    struct prediction stage = first_stage(start);
    for (;;) {
        found->sum = descent_run(predictor, &stage, DESCENT_LOGARITHMIC, found->values);
        if (isinf(found->sum))
            return;
        if (!stage.anchored && stage.observations.count == start->whole->observations.count)
            break;
        stage = earliest(start, stage.observations.count * 3 / 2);
    }
    if (!meets_best(start))
        found->sum = descent_run(predictor, &stage, DESCENT_ROUGH, found->values);
}

/* The first measurement of the variable that an unknown is the start of; NaN if there is none. */
static double first_measured(const struct start *start, int unknown)
{
    const struct fit_request *request = &start->predictor.request;
    const struct symbol *symbol = &request->model->symbols[request->symbols[unknown]];
    const struct observations *all = &start->whole->observations;
    for (size_t i = 0; symbol->kind == SYMBOL_START && i < all->count; i++) {
        if (all->items[i].series == symbol->position)
            return all->items[i].value;
    }
    return NAN;
}

static double draw_value(const struct start *start, int unknown, gsl_rng *random)
{
    double centre = start->centre[unknown], measured = first_measured(start, unknown);
    double factor = pow(10, start->decades * (2 * gsl_rng_uniform(random) - 1));
    if ((start->any_sign || centre == 0) && gsl_rng_uniform(random) < 1.0 / 3)
        factor = -factor;
    if (!isnan(measured) && gsl_rng_uniform(random) < 0.5)
        return measured;
    return centre != 0 ? factor * centre : factor;
}

/* False if no draw has a prediction. */
static bool take_best_draw(struct start *start)
{
    int count = start->predictor.request.count;
    struct prediction stage = first_stage(start);
    double *drawn = memory_alloc((size_t)count, sizeof *drawn), least = INFINITY;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, start->seed);
    for (int i = 0; i < DRAWS; i++) {
        for (int j = 0; j < count; j++)
            drawn[j] = draw_value(start, j, random);
        double sum = predictor_score(&start->predictor, &stage, drawn).sum;
        if (sum < least)
            memcpy(start->found.values, drawn, (size_t)count * sizeof *drawn);
        least = fmin(least, sum);
    }
    gsl_rng_free(random);
    free(drawn);
    return isfinite(least);
}

void start_follow(struct start *start)
{
    start->found.sum = INFINITY;
    memcpy(start->found.values, start->centre,
           (size_t)start->predictor.request.count * sizeof *start->centre);
    if (start->decades == 0 || take_best_draw(start))
        descend(start);
}
