#include "analysis/fit/descent.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/gsl_errors.h"

static const struct descent_rule {
    struct differences differences;
    double least_gain; /* as a fraction of the sum of squares, for a step to count as progress */
    int most_idle;     /* one small step may only mean that the damping is still high */
    int most_steps;
} rules[] = {
    [DESCENT_LOGARITHMIC] = {{1e-5, false}, 1e-3, 1, 60},
    [DESCENT_ROUGH] = {{1e-5, false}, 1e-5, 2, 60},
    [DESCENT_FINE] = {{1e-5, true}, 1e-12, 2, 300},
};

/* The residual of a trial that fails: so large that GSL takes a shorter step instead. */
static const double failed = 1e120;

static double length_of(const double *vector, size_t count)
{
    gsl_vector_const_view view = gsl_vector_const_view_array(vector, count);
    return gsl_blas_dnrm2(&view.vector);
}

struct jacobian_work {
    struct predictor base;
    const struct prediction *wanted;
    struct differences differences;
    const double *values, *model;
    double *jacobian;
    double *works; /* by column */
};

/* Leaves the change in the model in `above`, and returns the change in the value; 0 if neither
 * side has a prediction. */
static double take_difference(const struct jacobian_work *whole, struct predictor *predictor,
                              size_t unknown, double step, double *above)
{
    size_t count = whole->wanted->observations.count, unknowns = (size_t)predictor->request.count;
    double *values = memory_alloc(unknowns + count, sizeof *values), *below = values + unknowns;
    double value = whole->values[unknown], high = value + step, low = value - step;
    memcpy(values, whole->values, unknowns * sizeof *values);
    values[unknown] = high;
    bool has_above = predictor_run(predictor, whole->wanted, values, above);
    values[unknown] = low;
    bool has_below = (whole->differences.central || !has_above) &&
                     predictor_run(predictor, whole->wanted, values, below);
    for (size_t i = 0; i < count; i++)
        above[i] =
            (has_above ? above[i] : whole->model[i]) - (has_below ? below[i] : whole->model[i]);
    free(values);
    return (has_above ? high : value) - (has_below ? low : value);
}

static void fill_column(void *context, size_t j, int thread, struct progress *progress)
{
    const struct jacobian_work *whole = context;
    struct predictor predictor = whole->base;
    size_t count = whole->wanted->observations.count, unknowns = (size_t)predictor.request.count;
    double *above = memory_alloc(count, sizeof *above);
    (void)thread;
    predictor.progress = progress;
    const double baseline_fraction = 1e-3, most_widening = 300;
    double step = whole->differences.step, clear = 1e-2 * step * length_of(whole->model, count);
    double scale = predictor.guesses[j] != 0 ? fabs(predictor.guesses[j]) : 1;
    double size = whole->values[j] != 0 ? fabs(whole->values[j]) : scale;
    double change = take_difference(whole, &predictor, j, step * size, above);
    /* A value that has come near zero needs a step on the scale of its guess. On a large baseline,
     * any needs one whose effect stands clear of the model's rounding. */
    double effect = length_of(above, count);
    if (effect < clear / 10 && scale > 10 * size)
        change =
            take_difference(whole, &predictor, j, step * fmin(scale, size * clear / effect), above);
    else if (effect < baseline_fraction * clear)
        change = take_difference(
            whole, &predictor, j,
            step * size * fmin(most_widening, baseline_fraction * clear / effect), above);
    for (size_t i = 0; i < count; i++)
        whole->jacobian[i * unknowns + j] = change != 0 ? above[i] / change : 0;
    whole->works[j] = predictor.work;
    free(above);
}

void descent_jacobian(struct predictor *predictor, const struct prediction *wanted,
                      struct differences differences, const double *values, const double *model,
                      double *jacobian)
{
    size_t unknowns = (size_t)predictor->request.count;
    struct jacobian_work work = {
        predictor_branch(predictor),           wanted, differences, values, model, jacobian,
        memory_alloc(unknowns, sizeof(double))};
    predictor_spread(predictor, unknowns, fill_column, &work);
    for (size_t j = 0; j < unknowns; j++)
        predictor->work += work.works[j];
    free(work.works);
}

struct descent {
    struct predictor *predictor;
    const struct prediction *wanted;
    enum descent_kind kind;
    const double *first;
    double *accepted;
    double *values, *model; /* of the last trial */
};

static bool is_logarithmic(const struct descent *descent, size_t unknown)
{
    return descent->kind == DESCENT_LOGARITHMIC && descent->first[unknown] != 0;
}

static void take_position(struct descent *descent, const gsl_vector *position)
{
    for (size_t j = 0; j < position->size; j++) {
        double at = gsl_vector_get(position, j);
        descent->values[j] = is_logarithmic(descent, j) ? descent->first[j] * exp(at) : at;
    }
}

/* A long leap is costly to try, and if it lands well, that is by luck and far from the guesses. */
static bool is_leap(const struct descent *descent)
{
    const double longest = 5; /* as a factor */
    for (int j = 0; j < descent->predictor->request.count; j++) {
        double ratio = descent->values[j] / descent->accepted[j];
        if (is_logarithmic(descent, (size_t)j) && (ratio > longest || ratio < 1 / longest))
            return true;
    }
    return false;
}

static int give_residuals(const gsl_vector *position, void *context, gsl_vector *residuals)
{
    struct descent *descent = context;
    const struct observations *all = &descent->wanted->observations;
    take_position(descent, position);
    bool reached = !is_leap(descent) && predictor_run(descent->predictor, descent->wanted,
                                                      descent->values, descent->model);
    gsl_vector_set_zero(residuals);
    for (size_t i = 0; i < all->count; i++)
        gsl_vector_set(residuals, i, reached ? descent->model[i] - all->items[i].value : failed);
    if (!reached)
        descent->model[0] = NAN;
    return GSL_SUCCESS;
}

/* GSL asks only at the point whose residuals it has just been given. */
static int give_jacobian(const gsl_vector *position, void *context, gsl_matrix *jacobian)
{
    struct descent *descent = context;
    if (isnan(descent->model[0]))
        return GSL_EDOM;
    memcpy(descent->accepted, descent->values, position->size * sizeof *descent->values);
    gsl_matrix_set_zero(jacobian);
    descent_jacobian(descent->predictor, descent->wanted, rules[descent->kind].differences,
                     descent->values, descent->model, jacobian->data);
    for (size_t j = 0; j < position->size; j++) {
        gsl_vector_view column = gsl_matrix_column(jacobian, j);
        if (is_logarithmic(descent, j))
            gsl_vector_scale(&column.vector, descent->values[j]);
    }
    return GSL_SUCCESS;
}

static double sum_at(gsl_multifit_nlinear_workspace *solver)
{
    double length = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(solver));
    return length * length;
}

static double iterate(const struct descent *descent, gsl_multifit_nlinear_workspace *solver)
{
    const struct descent_rule *rule = &rules[descent->kind];
    double sum = sum_at(solver), noise = prediction_noise(descent->wanted);
    for (int step = 0, idle = 0; step < rule->most_steps && idle < rule->most_idle && sum > noise;
         step++) {
        if (gsl_multifit_nlinear_iterate(solver) != GSL_SUCCESS)
            break;
        idle = sum - sum_at(solver) < rule->least_gain * sum ? idle + 1 : 0;
        sum = sum_at(solver);
    }
    return sum;
}

double descent_run(struct predictor *predictor, const struct prediction *wanted,
                   enum descent_kind kind, double *values)
{
    size_t count = wanted->observations.count, unknowns = (size_t)predictor->request.count;
    double *room = memory_alloc(3 * unknowns + count, sizeof *room);
    struct descent descent = {.predictor = predictor,
                              .wanted = wanted,
                              .kind = kind,
                              .first = values,
                              .accepted = memcpy(room + unknowns, values, unknowns * sizeof *room),
                              .values = room + 2 * unknowns,
                              .model = room + 3 * unknowns};
    gsl_vector_view position = gsl_vector_view_array(room, unknowns);
    for (size_t j = 0; j < unknowns; j++)
        room[j] = is_logarithmic(&descent, j) ? 0 : values[j];
    /* GSL wants no fewer residuals than unknowns, so any that are missing stay zero. */
    gsl_multifit_nlinear_fdf problem = {.f = give_residuals,
                                        .df = give_jacobian,
                                        .n = count > unknowns ? count : unknowns,
                                        .p = unknowns,
                                        .params = &descent};
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    if (kind == DESCENT_LOGARITHMIC)
        settings.scale = gsl_multifit_nlinear_scale_levenberg;
    gsl_errors_return();
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, problem.n, unknowns);
    double sum = INFINITY;
    if (gsl_multifit_nlinear_init(&position.vector, &problem, solver) == GSL_SUCCESS) {
        sum = iterate(&descent, solver);
        take_position(&descent, gsl_multifit_nlinear_position(solver));
        memcpy(values, descent.values, unknowns * sizeof *values);
    }
    gsl_multifit_nlinear_free(solver);
    free(room);
    return sum;
}
