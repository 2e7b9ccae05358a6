/* Watches a run's rows for an input function that is read outside its points, where it keeps its
 * end value. A watch borrows the problem, and lives in the arena that it is made in. */
#ifndef RUN_INPUT_WATCH_H
#define RUN_INPUT_WATCH_H

#include "run/problem/problem.h"
#include "run/trace.h"

struct input_watch;

/* NULL for a model with no input function. */
struct input_watch *input_watch_create(struct arena *arena, const struct problem *problem);
/* Reading the rows again is slow beside the run itself, so it does that only where the machine's
 * marks, which it clears, suggest something new. */
void input_watch_add(struct input_watch *watch, const struct block *block,
                     struct lookup_sides *marks);
/* A note for each end that has been passed. */
void input_watch_add_notes(const struct input_watch *watch, struct lines *notes);

#endif
