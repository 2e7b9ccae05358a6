/* The runs of a comparison, lined up on time. A timeline borrows the comparison, and owns nothing.
 */
#ifndef TABLE_ROWS_TIMELINE_H
#define TABLE_ROWS_TIMELINE_H

#include "analysis/compare/compare.h"
#include "table/rows/row_source.h"

/* The rows are at the times of the coarsest fixed step, even past the end of a run that blew up. */
struct timeline {
    const struct comparison *comparison;
    struct run *run;
    long count;
    struct column column;
};

struct timeline timeline_of(const struct comparison *comparison);
/* The same, going on past the stop of that run for as long as another has rows. */
struct timeline timeline_to_last_stop(const struct comparison *comparison);
double timeline_time(const struct timeline *timeline, long row);
long timeline_nearest(const struct timeline *timeline, double time);
/* The run's row at that very time, or -1: nothing is interpolated. */
long run_row_at(struct run *run, double time);

#endif
