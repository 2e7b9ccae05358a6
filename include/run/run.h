/* A problem stepped from start to end. A run keeps no rows: it advances a block at a time, keeps
 * checkpoints, and recomputes any row that is asked for. It borrows the problem. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include <stdint.h>

#include "base/progress.h"
#include "run/empty_cells.h"
#include "run/events/pile_up.h"
#include "run/input_watch.h"
#include "run/problem/observations.h"
#include "run/stepping/checkpoints.h"
#include "run/stepping/stepper.h"
#include "run/trace.h"

/* Where a variable that started positive is first negative. Only a labelled one is judged. */
struct first_negative {
    long row; /* -1 if it is not */
    double time, value;
    bool judged, spurious; /* against the true solution, which stays positive if it is spurious */
};

/* What the true solution says of a run's stop, or of its failing to stop. */
enum stop_judgement {
    STOP_UNJUDGED,
    STOP_ORDINARY,
    /* The true solution only tends there, and the run: */
    STOP_NEVER_REACHED,
    STOP_BY_ROUNDING,
    STOP_BY_OVERSHOOT,
};

struct run {
    struct arena arena;
    const struct problem *problem;
    struct plan plan;
    struct scheme *scheme;
    long rows; /* so far */
    bool finished;
    bool failed;  /* it ended early, at its last finite row */
    bool stopped; /* it ended on its condition */
    enum stop_judgement stop_judgement;
    /* If it stopped, as a block's row: where the condition turned true, on the straight line from
     * the row before. */
    double *crossing;
    struct buffer note;                 /* why it failed, or why its last row has an empty cell */
    struct block block;                 /* the rows that the last run_advance added */
    unsigned char *block_events;        /* by row of the block: how many events act on it */
    long *event_totals;                 /* by event: the rows that it has acted on so far */
    struct observed_jump observed_jump; /* the first on a row */
    struct trace *trace;
    struct first_negative *negatives; /* by variable */
    struct input_watch *input_watch;  /* NULL for most models */
    struct empty_cells *empty_cells;  /* NULL until a value is not finite */
    struct missed_events *missed;     /* NULL where a fixed step can miss none */

    struct stepper *front;    /* at the first row not computed yet */
    struct stepper *reader;   /* at the row last asked for */
    struct pile_up *pile_ups; /* by event */
    long block_rows;
    struct checkpoints checkpoints;
    double *saved_position; /* of the front, while the fast path is tried */
    struct dual *symbols;
    struct exact_end *exact_ends; /* by variable; NULL until a row needs them */
};

struct run *run_create(const struct problem *problem, const struct plan *plan, bool traced);
void run_free(struct run *run);

/* Adds a block: well under a millisecond's work for an ordinary model. False once finished. */
bool run_advance(struct run *run);
/* Advances until `row` exists or the run ends. False if it was cancelled. Only the last block of
 * a finished run is sure to be filled. */
bool run_reach(struct run *run, long row, struct progress *progress);
bool run_finish(struct run *run, struct progress *progress);
/* Whether run_length is final. Where it is not, only running on will tell. */
bool run_length_is_known(const struct run *run);
/* The rows that the run is meant to have, even if it fails sooner; if unknown, those so far. */
long run_length(const struct run *run);
/* The time that it is to reach; where that is not known, the time that it has reached. */
double run_end_time(const struct run *run);
/* The time of a row below run_length. */
double run_time(struct run *run, long row);
/* How much of it is done, from 0 to 1. */
double run_fraction(const struct run *run);
int64_t run_evaluations(const struct run *run);

/* The slots of a row below run->rows. They are valid until the next call on this run. */
const double *run_row(struct run *run, long row);
/* The row, of those computed, nearest to a time. */
long run_nearest(struct run *run, double time);

#endif
