/* Adaptive integration to a tight tolerance, changing to an implicit method where the problem
 * proves stiff. It stops exactly at every switch, and starts afresh there.
 *
 * The error control is relative, so it serves 1e-12 as well as 1e12, but never asks for less than
 * the rounding noise in the rates. It borrows the system, and owns the rest. */
#ifndef REFERENCE_INTEGRATOR_H
#define REFERENCE_INTEGRATOR_H

#include "reference/asymptotes.h"
#include "reference/switch_watch.h"
#include "reference/true_events.h"

/* Why an integration cannot go on. */
enum ending {
    ENDING_NONE,
    ENDING_BLOWS_UP,
    ENDING_OVERFLOWS,     /* it grows, in finite time, past what a double holds */
    ENDING_INFINITE_RATE, /* while the variables stay finite */
    ENDING_LEAVES_DOMAIN, /* at step->fault */
    ENDING_SWITCHES_PILE_UP,
    ENDING_EVENT,     /* see events->fault */
    ENDING_AMBIGUOUS, /* it slides on several switches, whose effects do not add */
    ENDING_NOT_UNIQUE,
    ENDING_STALLS, /* for none of these reasons */
};

struct integrator {
    struct arena arena;
    struct ode_system *system;
    struct regime *regime;
    struct tight_step *step;
    struct switch_watch *watch;
    struct true_events *events;
    struct asymptotes *asymptotes;
    double tolerance;
    /* The caller may set this, to have the rounding in the rates measured only now and then. That
     * costs a third of a step, and matters little to a solution that is checked afterwards. */
    bool hasty;
    double longest; /* step */
    double pause;   /* a time that no step passes, which the caller may set; at first the end */
    double time, size;
    double *state;
    bool at_switch; /* the last step ended at one, and the next will choose its regime afresh */
    bool jumped;    /* the last step took no time: it was that of events */
    enum ending ending;
    long steps, switches;
    bool was_stiff;
    /* By variable: */
    double *largest; /* magnitude so far */
    double *noise;   /* rounding error gathered so far */
    double *trial, *rates, *rate_sizes, *direction;

    double fastest;    /* an estimate of the Jacobian's spectral radius */
    long smooth_steps; /* since the last switch */
    double milestone;  /* the time some thousands of steps ago */
    double last_switch;
    int crowded; /* switches in a row that came at almost one time */
    int forced;  /* steps in a row taken at the least size though they were not good enough */
};

/* `parts` is the least number of steps across the span. */
struct integrator *integrator_create(struct ode_system *system, double tolerance, double parts);
void integrator_free(struct integrator *integrator);
/* At the end, and with any events there behind it. */
bool integrator_is_done(const struct integrator *integrator);
/* One step. False, with `ending` set, where the solution cannot be followed. */
bool integrator_step(struct integrator *integrator);
/* A derived quantity at the present time. */
double integrator_derived(struct integrator *integrator, int position);
/* Gives a variable a new value at the present time. */
void integrator_move(struct integrator *integrator, int variable, double value);
/* So far, in rough units of a nanosecond. */
double integrator_work(const struct integrator *integrator);

#endif
