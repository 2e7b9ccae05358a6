/* Runs of one case that differ only in their constants, taken to their ends side by side, in lanes.
 * It keeps just the last two rows of each. A run that meets trouble is dropped, for a single run to
 * explain. A convoy borrows the scheme and the program, and serves one thread. */
#ifndef RUN_BATCH_RUN_H
#define RUN_BATCH_RUN_H

#include "base/progress.h"
#include "machine/lanes.h"
#include "run/problem/problem.h"

enum convoy_ending {
    CONVOY_DROPPED, /* or it never joined */
    CONVOY_AT_END,
    CONVOY_STOPPED,
    CONVOY_STOPPED_AT_EVENT, /* an event acts on its last row */
};

/* The rows are as a block's: time, variables, derived quantities. */
struct convoy_run {
    enum convoy_ending ending;
    double *last;
    double *before; /* only if it stopped */
};

struct convoy {
    struct arena arena;
    const struct scheme *scheme;
    struct lanes *lanes;
    int width;
    struct plan plan; /* of those that have joined */
    bool live[LANES];
    int live_count;
    double *before; /* the row before, LANES values to a column; kept only if there is a stop */
    struct convoy_run runs[LANES];
};

/* The scheme is of an explicit method with a fixed step; the program is as for lanes_create. */
struct convoy *convoy_create(const struct scheme *scheme, const struct program *program);
void convoy_free(struct convoy *convoy);

/* Empties every lane. */
void convoy_clear(struct convoy *convoy);
/* The lane stays empty unless the problem has the same plan as those that have joined already. */
void convoy_join(struct convoy *convoy, int lane, const struct problem *problem);
/* Fills in the runs. If it is cancelled, those still under way are dropped. */
void convoy_finish(struct convoy *convoy, const struct progress *progress);

#endif
