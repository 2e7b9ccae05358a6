/* The true solution, as near as it can be had: the model's exact solution where that is given and
 * right, else a tight numerical one. That is made once at a tight tolerance, keeping every step,
 * and once at a tolerance a hundred times looser; it is trusted for as long as the two agree. It
 * borrows the problem, and owns the rest. */
#ifndef REFERENCE_REFERENCE_H
#define REFERENCE_REFERENCE_H

#include "base/progress.h"
#include "reference/accuracy.h"
#include "reference/dense.h"
#include "reference/integrator.h"
#include "run/trace.h"

enum doubt {
    DOUBT_NONE,
    DOUBT_SENSITIVE, /* the two drift apart, as in chaos */
    DOUBT_DISAGREE,  /* they part all at once */
    DOUBT_ENDS,      /* the solution itself does: it blows up, or leaves the equations' domain */
    DOUBT_LOST,      /* it may well go on, but cannot be followed */
    DOUBT_TOO_LONG,  /* the work ran over its bound */
};

struct reference {
    struct arena arena;
    const struct problem *problem; /* points to the next */
    struct problem cut_short;      /* the caller's, ending at the horizon if it has a stop */
    /* Where the condition to stop turns true, to the digits that can be trusted; else NaN. Past
     * that time there is no doubt to raise, and the reference simply ends where it may. */
    double stop_time;
    /* Where there is no such time, why, unless the solution plainly stays short of the level: */
    bool stop_is_asymptote; /* it only tends there */
    bool stop_is_unknown;   /* it comes too near to tell whether it gets there, or when */
    double blow_up_time;    /* in the run or just after it, with no stop before; else NaN */
    enum doubt doubt;
    struct buffer reason; /* for the doubt */
    double trusted_until;
    double reached; /* how far it was followed at all */
    bool stiff;
    /* By variable: */
    bool *exact;
    double *largest;     /* magnitude, while trusted */
    double *peak_time;   /* about when it has that */
    double *uncertainty; /* an estimate of its own worst error */
    bool *stays_positive;
    struct lines notes; /* that on the doubt comes last */

    struct ode_system *system;
    struct integrator *integrator;
    struct dense dense;
    struct accuracy accuracy;
    double *scale; /* by variable: its size in the tight solution, trusted or not */
    struct dual *symbols;
};

/* NULL if it was cancelled. */
struct reference *reference_create(const struct problem *problem, struct progress *progress);
/* The same, in at least this many steps. */
struct reference *reference_create_finer(const struct problem *problem, double parts,
                                         struct progress *progress);
void reference_free(struct reference *reference);
/* Whether a solution in at least this many steps agrees with it, as far as that gets in about this
 * much work (nanoseconds, roughly). False, too, if it is cancelled. */
bool reference_withstands(struct reference *reference, double parts, double work,
                          struct progress *progress);

bool reference_is_trusted(const struct reference *reference, double time);
/* The state at a time, with no digits below its own accuracy; or NaNs and false where it cannot be
 * trusted. Fastest in time order. */
bool reference_at(struct reference *reference, double time, double *state);
/* The same with every digit, for sums that will be rounded later. */
bool reference_unrounded_at(struct reference *reference, double time, double *state);
/* A whole row with every digit: from its time, the variables and the derived quantities. */
bool reference_row_at(struct reference *reference, double *row);
/* The state at stop_time, which must not be NaN. */
void reference_at_stop(struct reference *reference, double *state);
/* The power of ten of a variable's last good digit, at the time and value that were last given. */
double reference_resolution(struct reference *reference, double time, int variable, double value);

/* The time after which it may dwarf all that went before; NaN if there is none. */
double reference_tame_until(const struct reference *reference);
/* The trusted part, for plotting. The caller frees it. */
struct trace *reference_create_trace(struct reference *reference);
/* Why stop_time is NaN: "not reached", and the like. */
const char *reference_explain_no_stop(const struct reference *reference);
/* Where the values come from, in words. */
const char *reference_origin(const struct reference *reference);

#endif
