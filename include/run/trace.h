/* A run's shape in bounded memory, for plotting: rows in buckets, each with its first row and its
 * extremes, so that no spike is lost. A short run has one row to a bucket. A trace owns its
 * buckets, and copies what it is given. */
#ifndef RUN_TRACE_H
#define RUN_TRACE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/range.h"

/* Consecutive rows, each of `width` values: time, the variables, the derived quantities. */
struct block {
    long first;
    long count;
    int width;
    double *values;
    double *before; /* the same rows before their events, as in before.h; NULL if there are none */
};

/* A row of a block before its events. NULL if they change nothing there. */
const double *block_before(const struct block *block, long index);

/* A runaway is left off the axes only if it would stretch one by more than this. */
#define TRACE_DWARFING 3

struct trace {
    int width;
    long bucket_rows;
    long rows;
    size_t count;
    size_t tame; /* the buckets before a final runaway, which would dwarf them */
    size_t most;
    double *buckets;
    double *last;   /* the latest row */
    double *before; /* by bucket, as in struct bucket; NULL without events */
};

struct bucket {
    const double *first, *low, *high; /* each as wide as a block's row */
    const double *before;             /* its first row before any event; it counts as an extreme */
};

struct trace *trace_create(int width);
void trace_free(struct trace *trace);
void trace_add(struct trace *trace, const struct block *block);
/* For a run that failed: finds where its values began to run away. */
void trace_cut_runaway(struct trace *trace);
/* Takes what comes after a time, which may be NaN, for a runaway if it dwarfs the rest. */
void trace_cut_after(struct trace *trace, double time);
/* Whether a run that did not fail ends as if it were about to. */
bool trace_ends_in_leap(const struct trace *trace);
/* The time of the last row before the runaway. */
double trace_tame_until(const struct trace *trace);
struct bucket trace_bucket(const struct trace *trace, size_t index);
/* The line from a bucket's first row runs to `before` of this, and then jumps to its `first`. */
struct bucket trace_next(const struct trace *trace, size_t index);
struct range trace_range(const struct trace *trace, int column);

/* The range worth drawing: without the runaway. With `positive`, of the values above zero only. */
struct range trace_scale(const struct trace *trace, int column, bool positive);

#endif
