/* Newton's method on a system's rates, kept inside their domain. A point counts as a root when
 * every rate is as small as the rounding of its own terms. It borrows the system and the units. */
#ifndef ANALYSIS_EQUILIBRIA_NEWTON_H
#define ANALYSIS_EQUILIBRIA_NEWTON_H

#include <gsl/gsl_matrix.h>
#include <gsl/gsl_permutation.h>

#include "reference/ode_system.h"

/* Of the size of a rate's terms: some tens of roundings. */
#define NEWTON_ROUNDING 1e-14

enum { NEWTON_HOLD_NONE = -1 };

struct newton {
    struct arena arena;
    struct ode_system *system;
    size_t count;
    const double *units; /* by variable: the size against which it counts as zero */
    bool has_switches;
    /* As newton_is_root left them: */
    double *rates;
    struct dual *measured;

    gsl_matrix *jacobian, *normal;
    gsl_permutation *permutation;
    double *step, *trial, *moved, *here, *there;
};

struct newton *newton_create(struct ode_system *system, const double *units);
void newton_free(struct newton *newton);

/* The size against which a change in a coordinate is small or large. */
double newton_scale(const struct newton *newton, const double *state, size_t variable);
/* False if one is not finite. */
bool newton_rates(struct newton *newton, const double *state, double *rates);
/* Always finite: a difference quotient stands in where there is no derivative. */
void newton_jacobian(struct newton *newton, const double *state, double *jacobian);
bool newton_is_root(struct newton *newton, const double *state);
/* Moves `state` to a root, leaving the variable `held` as it is. False if it reached none. */
bool newton_solve(struct newton *newton, double *state, int held);
/* Takes the roundest numbers nearby that do at least as well: 500, not 499.99999999999994. */
void newton_tidy(struct newton *newton, double *state);

#endif
