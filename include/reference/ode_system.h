/* A problem's equations as plain functions of time and state, for GSL. It borrows the problem. */
#ifndef REFERENCE_ODE_SYSTEM_H
#define REFERENCE_ODE_SYSTEM_H

#include "machine/machine.h"
#include "run/problem/problem.h"

struct ode_system {
    const struct problem *problem;
    int count; /* variables */
    struct scheme *scheme;
    struct machine *machine;
    int *rate_registers; /* by variable */
    struct dual *symbols;
    struct variable_set *inputs; /* by symbol: the variables that it, or its rate, depends on */
};

/* Also switches off GSL's habit of aborting on an error. */
struct ode_system *ode_system_create(const struct problem *problem);
void ode_system_free(struct ode_system *system);
/* Sets the parameters that events change, which are at their starting values until then, from the
 * derived quantities of a row. */
void ode_system_hold(struct ode_system *system, const double *derived);
/* False if a rate is not finite. */
bool ode_system_rates(struct ode_system *system, double time, const double *state, double *rates);
/* The rates with the sizes of their terms, which bound their rounding error. False if
 * something in them underflowed or overflowed. */
bool ode_system_measure(struct ode_system *system, double time, const double *state,
                        struct dual *rates);
/* Row by row, differentiated from the trees. */
void ode_system_jacobian(struct ode_system *system, double time, const double *state,
                         double *jacobian);
/* Of a Jacobian, which is overwritten: the real and imaginary parts of each in turn. False if they
 * cannot be found. */
bool ode_system_eigenvalues(const struct ode_system *system, double *jacobian, bool balance,
                            double *parts);

#endif
