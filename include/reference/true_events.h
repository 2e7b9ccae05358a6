/* Keeps the account of the true solution's events and its stop, which run/events/instant.h decides.
 * Their conditions are switches of the regime, so the integration halts there by itself. It borrows
 * the regime, and lives in the arena that it is made in. */
#ifndef REFERENCE_TRUE_EVENTS_H
#define REFERENCE_TRUE_EVENTS_H

#include "reference/regime.h"
#include "run/events/pile_up.h"

enum true_events_fault { TRUE_EVENTS_FINE, TRUE_EVENTS_PILE_UP, TRUE_EVENTS_NO_VALUE };

struct true_events {
    struct regime *regime;
    struct instant *instant; /* NULL with neither events nor a stop */
    struct pile_up *pile_ups;
    long acted; /* so far, in all */
    enum true_events_fault fault;
    int culprit;          /* the event at fault */
    bool held_from_start; /* the condition to stop has been true all along */
    double stop_time;     /* NaN until it is met */
};

/* At the start, where it lets those act that are due there. */
struct true_events *true_events_create(struct arena *arena, struct regime *regime, double *state);
/* Just past a switch, once the regime has chosen: lets those act that are due, and tests the stop.
 * `touched` is as in touches.h. True if any acted. */
bool true_events_act(struct true_events *events, const bool *touched, double time, double *state);
/* Between switches: notes the time if the condition to stop holds. */
void true_events_watch_stop(struct true_events *events, double time, const double *state);

#endif
