/* Runs of one case that differ only in their constants, taken to their ends side by side, in lanes.
 * It keeps just the last two rows of each. A run that meets trouble is dropped, for a single run to
 * explain. A batch borrows the scheme and the program, and serves one thread. */
#ifndef RUN_BATCH_RUN_H
#define RUN_BATCH_RUN_H

#include "base/progress.h"
#include "machine/lanes.h"
#include "run/problem/problem.h"

enum batch_ending {
    BATCH_DROPPED, /* or it never joined */
    BATCH_AT_END,
    BATCH_STOPPED,
};

/* The rows are as a block's: time, variables, derived quantities. */
struct batch_member {
    enum batch_ending ending;
    double *last;
    /* Only if it stopped: */
    double *above;  /* the row above the last */
    double *before; /* the last before its events, as before_row gives it: `last`, or `room` */
    double *room;
};

struct batch_run {
    struct arena arena;
    const struct scheme *scheme;
    struct lanes *lanes;
    int width;
    struct plan plan; /* of those that have joined */
    bool live[LANES];
    int live_count;
    double *above; /* the row above, LANES values to a column; kept only if there is a stop */
    struct batch_member runs[LANES];
};

/* The scheme is of an explicit method with a fixed step; the program is as for lanes_create. */
struct batch_run *batch_run_create(const struct scheme *scheme, const struct program *program);
void batch_run_free(struct batch_run *batch);

/* Empties every lane. */
void batch_run_clear(struct batch_run *batch);
/* The lane stays empty unless the problem has the same plan as those that have joined already. */
void batch_run_join(struct batch_run *batch, int lane, const struct problem *problem);
/* Fills in the runs. If it is cancelled, those still under way are dropped. */
void batch_run_finish(struct batch_run *batch, struct progress *progress);

#endif
