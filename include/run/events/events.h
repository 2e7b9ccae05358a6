/* Events and the stop as slots of a scheme. A row's events act one after another as they are
 * written, before its rates are computed; each reads the values that the one before left. A
 * fixed step makes one such pass in a row. In an adaptive method, instant.h says which events act,
 * and those that another may set off have further turns. The scheme owns the trees. */
#ifndef RUN_EVENTS_EVENTS_H
#define RUN_EVENTS_EVENTS_H

#include "machine/scheme.h"
#include "run/problem/problem.h"

/* The events in the order of their turns in an adaptive method's row. The caller frees `items`. */
struct events events_with_further_turns(const struct model *model, struct events events);
/* Makes whether an event acts, and the stop, given slots. It comes first. */
void events_leave_to_stepper(struct scheme *scheme);
/* Defines the row's variables and held parameters, so it comes before the method. `events` has one
 * for each turn. */
void events_define(struct scheme *scheme, struct events events);
/* These two come after the method. The second is for a solver that applies the events itself: it
 * defines only their counts and what their assignments would give. */
void events_define_stop(struct scheme *scheme, const struct expr *condition);
void events_define_watches(struct scheme *scheme, struct events events);

/* How many act on a row. */
int events_acting(const struct scheme *scheme, const double *slots);
/* The names of those, with commas between them. */
void events_add_names(struct events events, const struct scheme *scheme, const double *slots,
                      struct buffer *out);

#endif
