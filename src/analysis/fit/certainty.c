#include "analysis/fit/certainty.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#include "analysis/fit/descent.h"

/* The Jacobian is made twice, and the gap between the two is its error. */
static const struct differences fine = {1e-5, true}, coarse = {3e-5, true};
/* A column with more error than this is rounding, and no derivative. */
static const double most_column_error = 0.05;
/* A singular value must be this many times the Jacobian's error for standard errors good to 1%. */
static const double above_error = 100, least_singular = 1e-8, most_singular = 1e-3;
/* An unknown's part in a direction that changes nothing, for it to be named. */
static const double least_part = 0.02;
/* Two values, each less than its standard error, that move together this closely are as one. */
static const double most_correlation = 0.995;
/* The relative offset of Bates and Watts: the fraction of the residuals that a further step could
 * still remove. The values are then within a small fraction of a standard error of the minimum. */
static const double most_offset = 1e-4;

struct assessment {
    struct arena arena;
    size_t count, unknowns;
    double *residuals;
    double *lengths; /* of the Jacobian's columns, which are then scaled to 1, or made 0 if inert */
    double error;    /* the worst of a scaled column */
    gsl_matrix_view left, right; /* the Jacobian, and then its singular vectors */
    gsl_vector_view singular;
    size_t rank;
};

static double *numbers(struct assessment *self, size_t count)
{
    return arena_alloc(&self->arena, count, sizeof(double));
}

static void scale_columns(struct assessment *self, double *other, struct value_certainty *out)
{
    gsl_matrix_view second = gsl_matrix_view_array(other, self->count, self->unknowns);
    for (size_t j = 0; j < self->unknowns; j++) {
        gsl_vector_view column = gsl_matrix_column(&self->left.matrix, j);
        gsl_vector_view gap = gsl_matrix_column(&second.matrix, j);
        gsl_vector_sub(&gap.vector, &column.vector);
        self->lengths[j] = gsl_blas_dnrm2(&column.vector);
        double error = gsl_blas_dnrm2(&gap.vector) / self->lengths[j];
        bool inert = !(error <= most_column_error);
        out[j] = (struct value_certainty){inert ? STANDING_INERT : STANDING_DETERMINED, NAN};
        gsl_vector_scale(&column.vector, inert ? 0 : 1 / self->lengths[j]);
        self->error = fmax(self->error, inert ? 0 : error);
    }
}

static void decompose(struct assessment *self)
{
    size_t unknowns = self->unknowns;
    self->right = gsl_matrix_view_array(numbers(self, unknowns * unknowns), unknowns, unknowns);
    self->singular = gsl_vector_view_array(numbers(self, unknowns), unknowns);
    gsl_vector_view work = gsl_vector_view_array(numbers(self, unknowns), unknowns);
    gsl_linalg_SV_decomp(&self->left.matrix, &self->right.matrix, &self->singular.vector,
                         &work.vector);
    double least = fmin(fmax(above_error * self->error, least_singular), most_singular);
    while (self->rank < unknowns && gsl_vector_get(&self->singular.vector, self->rank) > least)
        self->rank++;
}

static bool is_at_minimum(struct assessment *self, double sum, double noise)
{
    gsl_vector_view residuals = gsl_vector_view_array(self->residuals, self->count);
    double removable = 0;
    for (size_t k = 0; k < self->rank; k++) {
        gsl_vector_view direction = gsl_matrix_column(&self->left.matrix, k);
        double along;
        gsl_blas_ddot(&direction.vector, &residuals.vector, &along);
        removable += along * along;
    }
    return removable <= most_offset * most_offset * sum + noise;
}

/* Of the scaled unknowns, for residuals of variance 1. */
static double covariance(const struct assessment *self, size_t i, size_t j)
{
    double sum = 0;
    for (size_t k = 0; k < self->rank; k++) {
        double singular = gsl_vector_get(&self->singular.vector, k);
        sum += gsl_matrix_get(&self->right.matrix, i, k) *
               gsl_matrix_get(&self->right.matrix, j, k) / (singular * singular);
    }
    return sum;
}

static void mark_null_space(const struct assessment *self, struct value_certainty *out)
{
    for (size_t k = self->rank; k < self->unknowns; k++) {
        for (size_t j = 0; j < self->unknowns; j++) {
            if (out[j].standing == STANDING_DETERMINED &&
                fabs(gsl_matrix_get(&self->right.matrix, j, k)) > least_part)
                out[j].standing = STANDING_ENTANGLED;
        }
    }
}

static void give_errors(const struct assessment *self, double sum, const double *values,
                        struct value_certainty *out)
{
    double variance = sum / (double)(self->count - self->unknowns);
    for (size_t j = 0; j < self->unknowns; j++)
        out[j].standard_error = sqrt(variance * covariance(self, j, j)) / self->lengths[j];
    for (size_t i = 0; i < self->unknowns; i++) {
        for (size_t j = 0; j < i; j++) {
            double correlation =
                covariance(self, i, j) / sqrt(covariance(self, i, i) * covariance(self, j, j));
            if (fabs(correlation) > most_correlation && out[i].standard_error > fabs(values[i]) &&
                out[j].standard_error > fabs(values[j]))
                out[i].standing = out[j].standing = STANDING_ENTANGLED;
        }
    }
}

bool certainty_assess(struct predictor *predictor, const struct prediction *wanted,
                      const double *values, struct value_certainty *out)
{
    const struct observations *all = &wanted->observations;
    struct assessment self = {.count = all->count, .unknowns = (size_t)predictor->request.count};
    double *model = numbers(&self, self.count), sum = 0;
    double *jacobian = numbers(&self, self.count * self.unknowns);
    double *other = numbers(&self, self.count * self.unknowns);
    self.residuals = numbers(&self, self.count);
    self.lengths = numbers(&self, self.unknowns);
    bool reached = predictor_run(predictor, wanted, values, model);
    for (size_t i = 0; reached && i < self.count; i++) {
        self.residuals[i] = all->items[i].value - model[i];
        sum += self.residuals[i] * self.residuals[i];
    }
    if (reached) {
        descent_jacobian(predictor, wanted, fine, values, model, jacobian);
        descent_jacobian(predictor, wanted, coarse, values, model, other);
    }
    self.left = gsl_matrix_view_array(jacobian, self.count, self.unknowns);
    scale_columns(&self, other, out);
    decompose(&self);
    mark_null_space(&self, out);
    bool at_minimum = reached && is_at_minimum(&self, sum, prediction_noise(wanted));
    if (self.rank == self.unknowns && self.count > self.unknowns)
        give_errors(&self, sum, values, out);
    bool sound = at_minimum;
    for (size_t j = 0; j < self.unknowns; j++)
        sound &= out[j].standing == STANDING_DETERMINED;
    for (size_t j = 0; !sound && j < self.unknowns; j++)
        out[j].standard_error = NAN;
    arena_free(&self.arena);
    return at_minimum;
}
