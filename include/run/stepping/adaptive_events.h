/* The events and the stop in an adaptive method's rows. It has instant.h decide them, and gives the
 * result to the machine as inputs. All that it hands from row to row is in those, and so in the
 * stepper's position. It borrows the problem, the scheme and the machine. */
#ifndef RUN_STEPPING_ADAPTIVE_EVENTS_H
#define RUN_STEPPING_ADAPTIVE_EVENTS_H

#include "machine/machine.h"
#include "run/problem/problem.h"

/* With the machine at the start, which this decides. NULL with neither events nor a stop. */
struct adaptive_events *adaptive_events_create(const struct problem *problem,
                                               const struct scheme *scheme,
                                               struct machine *machine);
void adaptive_events_free(struct adaptive_events *events);
/* Decides the row that the machine has just moved to, from the row that had these slots. */
void adaptive_events_arrive(struct adaptive_events *events, const double *slots);
/* Whether the machine's row has too few turns for its events, which go on after a step of zero. */
bool adaptive_events_go_on(const struct adaptive_events *events);
/* An event that would go on so without end, or -1. */
int adaptive_events_endless(const struct adaptive_events *events);

#endif
