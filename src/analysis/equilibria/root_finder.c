#include "analysis/equilibria/root_finder.h"

#include <gsl/gsl_multiroots.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SEARCH_STEPS = 100 };
/* Powell's method hands over to Newton's once its steps are this small: as a fraction of the unit,
 * or of the coordinate. */
static const double unit_tolerance = 1e-9, own_tolerance = 1e-7;

struct root_finder {
    struct newton *newton;
    gsl_multiroot_function_fdf function;
    gsl_multiroot_fdfsolver *solver;
};

static int give_rates(const gsl_vector *state, void *newton, gsl_vector *rates)
{
    return newton_rates(newton, state->data, rates->data) ? GSL_SUCCESS : GSL_EBADFUNC;
}

static int give_jacobian(const gsl_vector *state, void *newton, gsl_matrix *jacobian)
{
    newton_jacobian(newton, state->data, jacobian->data);
    return GSL_SUCCESS;
}

static int give_both(const gsl_vector *state, void *context, gsl_vector *rates,
                     gsl_matrix *jacobian)
{
    give_jacobian(state, context, jacobian);
    return give_rates(state, context, rates);
}

struct root_finder *root_finder_create(struct newton *newton)
{
    struct root_finder *self = memory_alloc(1, sizeof *self);
    *self = (struct root_finder){
        .newton = newton,
        .function = {give_rates, give_jacobian, give_both, newton->count, newton},
        .solver = gsl_multiroot_fdfsolver_alloc(gsl_multiroot_fdfsolver_hybridsj, newton->count)};
    return self;
}

void root_finder_free(struct root_finder *finder)
{
    gsl_multiroot_fdfsolver_free(finder->solver);
    free(finder);
}

bool root_finder_solve(struct root_finder *finder, double *state)
{
    struct newton *newton = finder->newton;
    gsl_multiroot_fdfsolver *solver = finder->solver;
    gsl_vector_view view = gsl_vector_view_array(state, newton->count);
    if (!newton_rates(newton, state, newton->rates) ||
        gsl_multiroot_fdfsolver_set(solver, &finder->function, &view.vector) != GSL_SUCCESS)
        return false;
    for (int round = 0; round < MOST_SEARCH_STEPS && !gsl_vector_isnull(solver->f); round++) {
        if (gsl_multiroot_fdfsolver_iterate(solver) != GSL_SUCCESS ||
            gsl_multiroot_test_delta(solver->dx, solver->x, unit_tolerance * newton->units[0],
                                     own_tolerance) == GSL_SUCCESS)
            break;
    }
    memcpy(state, solver->x->data, newton->count * sizeof *state);
    newton_solve(newton, state, NEWTON_HOLD_NONE);
    /* Rounding may finish what Newton's method could not, at a root of high multiplicity. */
    newton_tidy(newton, state);
    return newton_is_root(newton, state);
}
