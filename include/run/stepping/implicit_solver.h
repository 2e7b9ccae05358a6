/* Solves the equation of an implicit step to rounding, by Newton's method from the row's own
 * values. It borrows the scheme and the machine, and owns the rest. */
#ifndef RUN_STEPPING_IMPLICIT_SOLVER_H
#define RUN_STEPPING_IMPLICIT_SOLVER_H

#include "machine/machine.h"
#include "machine/piecewise.h"
#include "run/problem/problem.h"

enum newton_failure {
    NEWTON_SOLVED,
    NEWTON_NOT_FINITE, /* a rate is not, already at the row's own values */
    NEWTON_SINGULAR,
    NEWTON_DIVERGES,
};

struct newton_result {
    enum newton_failure failure;
    int evaluations;
    int rounds; /* of the plain method; 0 if it took shortened corrections or another start */
};

struct implicit_solver;

struct implicit_solver *implicit_solver_create(const struct problem *problem,
                                               const struct method *method,
                                               const struct scheme *scheme,
                                               struct machine *machine);
void implicit_solver_free(struct implicit_solver *solver);
/* Leaves the machine with every slot of a step of this size, to that time. */
struct newton_result implicit_solver_solve(struct implicit_solver *solver, double step, double end);
/* For a failure other than NEWTON_NOT_FINITE, which run/fault.h can explain. */
const char *implicit_solver_failure_words(const struct implicit_solver *solver,
                                          enum newton_failure failure);

#endif
