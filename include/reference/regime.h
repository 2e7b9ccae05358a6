/* The smooth equations that hold between one switch and the next: the rates with each switch held
 * on a branch. Where the rates on both sides of a switch push towards it, as with dry friction or a
 * thermostat, the solution slides along it, with the mix of the two sides' rates that keeps it
 * there (Filippov, Differential Equations with Discontinuous Righthand Sides, 1988). That is what
 * Euler's method tends to as its step shrinks. A regime borrows the system, and owns the rest. */
#ifndef REFERENCE_REGIME_H
#define REFERENCE_REGIME_H

#include <stdint.h>

#include "machine/piecewise.h"
#include "reference/ode_system.h"

enum { REGIME_MOST_SLIDES = 4 };

struct regime {
    struct arena arena;
    struct ode_system *system;
    struct scheme *scheme; /* the rates, and the watches of the events */
    struct piecewise *piecewise;
    /* Rows of a branch for each switch: the one in force, then the other side of each slide. */
    double *branches;
    int slide_count;
    int surfaces[REGIME_MOST_SLIDES];   /* a switch whose guard each slide keeps at its turn */
    double weights[REGIME_MOST_SLIDES]; /* of the other side in the last rates; from 0 to 1 while it
                                          slides */
    bool *sliding;                      /* by switch: it differs between the sides of a slide */
    int64_t passes;                     /* over the nodes so far, as a measure of work */
    double *before; /* the branches that were in force until the last regime_choose */
    double *all_turned, *side_rates, *other_rates;
};

/* Starts on the branches of the problem's start. */
struct regime *regime_create(struct ode_system *system, const double *state);
void regime_free(struct regime *regime);

/* False if a rate is not finite. */
bool regime_rates(struct regime *regime, double time, const double *state, double *rates);
/* Row by row, and always finite. Not for use during a slide. */
void regime_jacobian(struct regime *regime, double time, const double *state, double *jacobian,
                     double *by_time);
/* How far the last rates are from leaving a slide, as a weight: negative once they have. */
double regime_grip(const struct regime *regime);
/* Chooses afresh, just past a switch or the end of a slide. False where the equations do not say
 * how the solution goes on. */
bool regime_choose(struct regime *regime, double time, const double *state);

/* The same after an event, which may have thrown the solution off any slide. */
void regime_restart(struct regime *regime, double time, const double *state);

/* The present choice as numbers, so that it can be put back. */
size_t regime_saved_size(const struct regime *regime);
void regime_save(const struct regime *regime, double *saved);
void regime_restore(struct regime *regime, const double *saved);

#endif
