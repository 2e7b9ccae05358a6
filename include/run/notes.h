/* What a user should know of how a run went, in sentences. The caller owns the notes. */
#ifndef RUN_NOTES_H
#define RUN_NOTES_H

#include "run/run.h"

/* A spurious negative value, an event between rows, the stop, a shortened last step, a failure. */
void run_add_own_notes(const struct run *run, struct lines *notes);
/* Those, and what holds for every run of its problem. */
void run_add_notes(const struct run *run, struct lines *notes);
/* Where a run that has stopped met its condition, between its last two rows. */
void run_note_crossing(const struct run *run, struct lines *notes);
/* "y < 0" */
void run_add_stop_condition(const struct problem *problem, struct buffer *out);

#endif
