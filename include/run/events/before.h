/* A row on which an event acts has two states. The table shows the one after; the line from the
 * row above ends at the one before. This makes that a whole row of a scheme's slots, as in a block:
 * the time, the variables, the derived quantities and the held parameters. */
#ifndef RUN_EVENTS_BEFORE_H
#define RUN_EVENTS_BEFORE_H

#include "machine/scheme.h"
#include "run/problem/problem.h"

/* Follows events_define. */
void before_define(struct scheme *scheme, const struct problem *problem);
/* The first of its slots. Without events, that is the row's own time. */
int before_slot(const struct scheme *scheme);
/* From a row's slots: where the line from the row above ends. That is the row itself, at the very
 * same address, if no event acts on it or it is the first. */
const double *before_row(const struct scheme *scheme, const double *slots);

#endif
