/* Notices where a fixed step's rows part from instant.h: an event that the single pass of a row
 * leaves waiting, and an equality that lies between two rows. It borrows the problem and the
 * scheme, and lives in the arena that it is made in. */
#ifndef RUN_EVENTS_MISSED_EVENTS_H
#define RUN_EVENTS_MISSED_EVENTS_H

#include "machine/scheme.h"
#include "run/problem/problem.h"

/* NULL where nothing can be missed. */
struct missed_events *missed_events_create(struct arena *arena, const struct problem *problem,
                                           const struct scheme *scheme);
/* Call with the slots of each row in turn. */
void missed_events_add(struct missed_events *missed, const double *slots);
/* Whether a note tells of this event. `missed` may be NULL. */
bool missed_events_include(const struct missed_events *missed, int event);
/* An equality in the stop that the rows have stepped over, or NULL. `missed` may be NULL. */
const struct expr *missed_events_stop_level(const struct missed_events *missed);
void missed_events_add_notes(const struct missed_events *missed, struct lines *notes);

#endif
