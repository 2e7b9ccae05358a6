#include "reference/tight_step.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int give_rates(double time, const double *state, double *rates, void *context)
{
    struct tight_step *self = context;
    if (regime_rates(self->regime, time, state, rates))
        return GSL_SUCCESS;
    self->faulted = true;
    self->fault[0] = time;
    memcpy(self->fault + 1, state, self->equations.dimension * sizeof *state);
    return GSL_EDOM;
}

static int give_jacobian(double time, const double *state, double *jacobian, double *by_time,
                         void *context)
{
    struct tight_step *self = context;
    regime_jacobian(self->regime, time, state, jacobian, by_time);
    return GSL_SUCCESS;
}

struct tight_step *tight_step_create(struct regime *regime)
{
    size_t count = (size_t)regime->system->count;
    struct tight_step *self = memory_alloc(1, sizeof *self);
    *self = (struct tight_step){.regime = regime,
                                .equations = {give_rates, give_jacobian, count, self},
                                .error = memory_alloc(count, sizeof(double)),
                                .fault = memory_alloc(1 + count, sizeof(double))};
    return self;
}

void tight_step_free(struct tight_step *step)
{
    if (!step)
        return;
    for (size_t i = 0; i < COUNT_OF(step->steppers); i++) {
        if (step->steppers[i])
            gsl_odeiv2_step_free(step->steppers[i]);
    }
    free(step->error);
    free(step->fault);
    free(step);
}

bool tight_step_take(struct tight_step *step, double time, double size, double *state)
{
    const struct ode_system *system = step->regime->system;
    gsl_odeiv2_step **stepper = &step->steppers[step->implicit];
    if (!*stepper)
        *stepper = gsl_odeiv2_step_alloc(
            step->implicit ? gsl_odeiv2_step_bsimp : gsl_odeiv2_step_rk8pd, (size_t)system->count);
    /* Counted, not timed, so that where the reference gives up is the same on every machine. */
    double count = system->count, length = system->machine->length;
    step->work += step->implicit ? 8000 + 400 * length + count * count * (300 + 3 * count)
                                 : 300 + 100 * length;
    step->faulted = false;
    bool finite = *stepper && gsl_odeiv2_step_apply(*stepper, time, size, state, step->error, NULL,
                                                    NULL, &step->equations) == GSL_SUCCESS;
    for (int i = 0; i < system->count; i++)
        finite &= isfinite(state[i]) && isfinite(step->error[i]);
    return finite;
}
