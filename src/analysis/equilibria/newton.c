#include "analysis/equilibria/newton.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "machine/piecewise.h"

enum { MOST_STEPS = 70, MOST_STEPS_AWAY = 4, HALVINGS = 60 };
/* Of a variable's unit. A coordinate below this is tried as an exact zero. */
static const double negligible = 1e-9;
/* Added to the normal equations' diagonal: enough to make them regular, too little to matter. */
static const double damping = 1e-10;
/* About the square root of rounding, which is best for a difference quotient. */
static const double relative_step = 1e-8;

struct newton *newton_create(struct ode_system *system, const double *units)
{
    size_t count = (size_t)system->count;
    struct newton *self = memory_alloc(1, sizeof *self);
    *self = (struct newton){.system = system,
                            .count = count,
                            .units = units,
                            .jacobian = gsl_matrix_alloc(count, count),
                            .normal = gsl_matrix_alloc(count, count),
                            .permutation = gsl_permutation_alloc(count)};
    double **arrays[] = {&self->rates, &self->step, &self->trial,
                         &self->moved, &self->here, &self->there};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&self->arena, count, sizeof(double));
    self->measured = arena_alloc(&self->arena, count, sizeof *self->measured);
    struct piecewise *piecewise = piecewise_create(system->scheme);
    self->has_switches = piecewise->switch_count > 0;
    piecewise_free(piecewise);
    return self;
}

void newton_free(struct newton *newton)
{
    gsl_matrix_free(newton->jacobian);
    gsl_matrix_free(newton->normal);
    gsl_permutation_free(newton->permutation);
    arena_free(&newton->arena);
    free(newton);
}

double newton_scale(const struct newton *newton, const double *state, size_t variable)
{
    return fmax(fabs(state[variable]), newton->units[variable]);
}

bool newton_rates(struct newton *newton, const double *state, double *rates)
{
    return ode_system_rates(newton->system, newton->system->problem->start, state, rates);
}

/* From whichever side is in the domain; zero if neither is. */
static double difference_quotient(struct newton *self, const double *state, size_t rate,
                                  size_t variable)
{
    memcpy(self->moved, state, self->count * sizeof *state);
    newton_rates(self, state, self->here);
    for (int side = 1; side >= -1; side -= 2) {
        double change = side * relative_step * newton_scale(self, state, variable);
        self->moved[variable] = state[variable] + change;
        newton_rates(self, self->moved, self->there);
        double quotient = (self->there[rate] - self->here[rate]) / change;
        if (isfinite(quotient))
            return quotient;
    }
    return 0;
}

void newton_jacobian(struct newton *newton, const double *state, double *jacobian)
{
    size_t count = newton->count;
    ode_system_jacobian(newton->system, newton->system->problem->start, state, jacobian);
    for (size_t i = 0; i < count * count; i++) {
        if (!isfinite(jacobian[i]))
            jacobian[i] = difference_quotient(newton, state, i / count, i % count);
    }
}

bool newton_is_root(struct newton *newton, const double *state)
{
    if (!newton_rates(newton, state, newton->rates))
        return false;
    ode_system_measure(newton->system, newton->system->problem->start, state, newton->measured);
    for (size_t i = 0; i < newton->count; i++) {
        double size = newton->measured[i].size;
        if (fabs(newton->rates[i]) > NEWTON_ROUNDING * (isfinite(size) ? size : 0))
            return false;
    }
    return true;
}

static bool solve_square(struct newton *self, gsl_matrix *matrix)
{
    gsl_vector_view step = gsl_vector_view_array(self->step, self->count);
    int sign;
    bool solved = gsl_linalg_LU_decomp(matrix, self->permutation, &sign) == GSL_SUCCESS &&
                  gsl_linalg_LU_svx(matrix, self->permutation, &step.vector) == GSL_SUCCESS;
    for (size_t i = 0; i < self->count; i++)
        solved &= isfinite(self->step[i]) != 0;
    return solved;
}

/* A Levenberg-Marquardt step: nearly the shortest that would reach a root. It exists even where the
 * Jacobian is singular. */
static bool find_damped_step(struct newton *self, const double *state, int held)
{
    newton_jacobian(self, state, self->jacobian->data);
    for (size_t i = 0; i < self->count; i++) {
        /* Each equation gets the same weight, or a fast one would drown the rest. */
        double *row = gsl_matrix_ptr(self->jacobian, i, 0), largest = 0;
        if (held != NEWTON_HOLD_NONE)
            row[held] = 0;
        for (size_t j = 0; j < self->count; j++)
            largest = fmax(largest, fabs(row[j]));
        for (size_t j = 0; largest > 0 && j < self->count; j++)
            row[j] /= largest;
        self->trial[i] = largest > 0 ? self->rates[i] / largest : 0;
    }
    gsl_vector_view rates = gsl_vector_view_array(self->trial, self->count),
                    step = gsl_vector_view_array(self->step, self->count);
    gsl_blas_dgemv(CblasTrans, 1, self->jacobian, &rates.vector, 0, &step.vector);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, self->jacobian, self->jacobian, 0, self->normal);
    for (size_t i = 0; i < self->count; i++) {
        double *diagonal = gsl_matrix_ptr(self->normal, i, i);
        *diagonal = *diagonal > 0 ? *diagonal * (1 + damping) : 1;
    }
    return solve_square(self, self->normal);
}

/* Into self->step, to be subtracted. */
static bool find_step(struct newton *self, const double *state, int held)
{
    if (!newton_rates(self, state, self->rates))
        return false;
    if (held == NEWTON_HOLD_NONE) {
        newton_jacobian(self, state, self->jacobian->data);
        memcpy(self->step, self->rates, self->count * sizeof *self->step);
        if (solve_square(self, self->jacobian))
            return true;
    }
    return find_damped_step(self, state, held);
}

/* Sets self->trial to a fraction of the step. False if that is outside the domain. */
static bool try_fraction(struct newton *self, const double *state, double fraction)
{
    for (size_t i = 0; i < self->count; i++)
        self->trial[i] = state[i] - fraction * self->step[i];
    return newton_rates(self, self->trial, self->there);
}

/* Sets self->trial to the end of the step, or to the edge of the domain if that comes first. */
static void aim(struct newton *self, const double *state)
{
    if (try_fraction(self, state, 1))
        return;
    /* Most edges are at zero, and stopping there leaves the other variables their whole step. */
    for (size_t i = 0; i < self->count; i++) {
        if (state[i] >= 0 && self->trial[i] < 0)
            self->trial[i] = 0;
    }
    if (newton_rates(self, self->trial, self->there))
        return;
    double inside = 0, outside = 1;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (inside + outside) / 2;
        *(try_fraction(self, state, middle) ? &inside : &outside) = middle;
    }
    try_fraction(self, state, inside);
}

/* A root at zero is only ever approached, so try it outright. */
static bool snap_to_zero(struct newton *self, double *state)
{
    bool changed = false;
    for (size_t i = 0; i < self->count; i++) {
        self->trial[i] = fabs(state[i]) < negligible * self->units[i] ? 0 : state[i];
        changed |= self->trial[i] != state[i];
    }
    if (!changed || !newton_is_root(self, self->trial))
        return false;
    memcpy(state, self->trial, self->count * sizeof *state);
    return true;
}

bool newton_solve(struct newton *newton, double *state, int held)
{
    double previous = INFINITY;
    for (int round = 0, away = 0; round < MOST_STEPS && away < MOST_STEPS_AWAY; round++) {
        if (snap_to_zero(newton, state) || newton_is_root(newton, state))
            return true;
        if (!find_step(newton, state, held))
            return false;
        aim(newton, state);
        double length = 0;
        for (size_t i = 0; i < newton->count; i++) {
            length += fabs(newton->trial[i] - state[i]);
            state[i] = newton->trial[i];
        }
        /* Even at a multiple root the steps shrink by a steady factor. */
        away += length >= 0.95 * previous;
        previous = length;
    }
    return false;
}

static double residual_of(struct newton *self, const double *state)
{
    double sum = newton_rates(self, state, self->rates) ? 0 : INFINITY;
    for (size_t i = 0; i < self->count; i++)
        sum += fabs(self->rates[i]);
    return sum;
}

void newton_tidy(struct newton *newton, double *state)
{
    static const int digits[] = {3, 6, 12};
    for (size_t round = 0; round < COUNT_OF(digits); round++) {
        for (size_t i = 0; i < newton->count; i++)
            newton->trial[i] = strtod(number_brief(state[i], digits[round]).text, NULL);
        if (residual_of(newton, newton->trial) <= residual_of(newton, state)) {
            memcpy(state, newton->trial, newton->count * sizeof *state);
            return;
        }
    }
}
