/* Single steps of high order on a regime, by GSL's odeiv2 steppers: Prince-Dormand 8(9), or the
 * implicit Bulirsch-Stoer method of Bader and Deuflhard. It borrows the regime. */
#ifndef REFERENCE_TIGHT_STEP_H
#define REFERENCE_TIGHT_STEP_H

#include <gsl/gsl_odeiv2.h>

#include "reference/regime.h"

struct tight_step {
    struct regime *regime;
    gsl_odeiv2_system equations;
    gsl_odeiv2_step *steppers[2]; /* explicit, implicit */
    bool implicit;
    double *error; /* of the last step, by variable */
    double work;   /* so far, in rough units of a nanosecond */
    /* The last point at which a rate was not finite: the time, then the state. */
    double *fault;
    bool faulted;
};

struct tight_step *tight_step_create(struct regime *regime);
void tight_step_free(struct tight_step *step);
/* Moves `state` on from a time by `size`. False if it does not stay finite. */
bool tight_step_take(struct tight_step *step, double time, double size, double *state);

#endif
