/* When an event acts, and when the stop holds, in the true solution and in rk45:
 *
 * - An event acts at the instant when it is due, or its condition turns true, the start and the end
 *   included. A condition that holds at the start, before any event, has not turned true.
 * - An equality holds at the instant when its level is reached, though not where a jump passes it.
 * - The events are tested in the order written, each on the values that the one before left; and
 *   again, at the same instant, until none acts. The stop is tested after that.
 *
 * A solver arrives a rounding past the instant. So the conditions are read twice: as they are at
 * it, and as they are just after it, where `t > 2` and `y != 3` turn true.
 *
 * It borrows the problem, its watches (schemes.h) and their piecewise form, whose values it
 * overwrites. It lives in the arena that it is made in. */
#ifndef RUN_EVENTS_INSTANT_H
#define RUN_EVENTS_INSTANT_H

#include "machine/piecewise.h"
#include "run/problem/problem.h"

enum instant_outcome {
    INSTANT_SETTLED,
    INSTANT_ENDLESS,  /* the events set one another off without end */
    INSTANT_NO_VALUE, /* an assignment is not finite */
    INSTANT_REFUSED,  /* by `admit`; a further instant_settle goes on from there */
};

struct instant {
    const struct problem *problem;
    const struct scheme *watches;
    struct piecewise *piecewise;
    /* By event, as in struct event. All that one instant hands on to the next. */
    double *counts;
    /* Set by instant_settle: */
    double stop; /* the condition to stop: 1 or 0, or NaN where it has no value */
    int acts;    /* how many times an event acted */
    int last;    /* the event that did so last */
    /* The caller sets these. It is asked before each act. */
    bool (*admit)(void *context, int event);
    void *context;

    double time;
    double *branches, *rates;
    /* By switch: */
    double *arriving_rates; /* of its guard, before any rate switched at this instant */
    struct pin *pins;
    bool *sliding, *kept;
};

/* At the start, ready for instant_settle. */
struct instant *instant_create(struct arena *arena, const struct problem *problem,
                               const struct scheme *watches, struct piecewise *piecewise,
                               const double *state);
/* At the end of a step that was taken on the branches `before`, where `after` have been chosen.
 * `sliding`, by switch, marks those that the solution slides along, and so is on the level of; it
 * may be NULL. */
void instant_arrive(struct instant *instant, const double *before, const double *after,
                    const bool *sliding, double time, const double *state);
/* After that, for a comparison whose guard turns back on its level at this instant. */
void instant_touch(struct instant *instant, int index);
/* Lets the events act, on `state` and on the parameters that the piecewise form holds. */
enum instant_outcome instant_settle(struct instant *instant, double *state);

#endif
