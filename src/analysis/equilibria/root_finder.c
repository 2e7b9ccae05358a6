#include "analysis/equilibria/root_finder.h"

#include <gsl/gsl_multiroots.h>
#include <math.h>
#include <string.h>

enum { MOST_SEARCH_STEPS = 100 };
/* Powell's method hands over to Newton's once its steps are this small: as a fraction of the unit,
 * or of the coordinate. */
static const double unit_tolerance = 1e-9, own_tolerance = 1e-7;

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

/* False if the method cannot start. */
static bool approach(struct newton *newton, double *state)
{
    gsl_multiroot_function_fdf function = {give_rates, give_jacobian, give_both, newton->count,
                                           newton};
    gsl_multiroot_fdfsolver *solver =
        gsl_multiroot_fdfsolver_alloc(gsl_multiroot_fdfsolver_hybridsj, newton->count);
    gsl_vector_view view = gsl_vector_view_array(state, newton->count);
    bool started = gsl_multiroot_fdfsolver_set(solver, &function, &view.vector) == GSL_SUCCESS;
    for (int round = 0; started && round < MOST_SEARCH_STEPS && !gsl_vector_isnull(solver->f);
         round++) {
        if (gsl_multiroot_fdfsolver_iterate(solver) != GSL_SUCCESS ||
            gsl_multiroot_test_delta(solver->dx, solver->x, unit_tolerance * newton->units[0],
                                     own_tolerance) == GSL_SUCCESS)
            break;
    }
    memcpy(state, solver->x->data, newton->count * sizeof *state);
    gsl_multiroot_fdfsolver_free(solver);
    return started;
}

bool root_finder_solve(struct newton *newton, double *state)
{
    if (!newton_rates(newton, state, newton->rates) || !approach(newton, state))
        return false;
    newton_solve(newton, state, NEWTON_HOLD_NONE);
    /* Rounding may finish what Newton's method could not, at a root of high multiplicity. */
    newton_tidy(newton, state);
    return newton_is_root(newton, state);
}
