/* Events and the stop as slots of a scheme. A row's events act one after another as they are
 * written, before its rates are computed; each reads the values that the one before left. The
 * scheme owns the trees. */
#ifndef RUN_EVENTS_EVENTS_H
#define RUN_EVENTS_EVENTS_H

#include "machine/scheme.h"
#include "run/problem/problem.h"

/* Defines the row's variables and held parameters, so it comes before the method. */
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
