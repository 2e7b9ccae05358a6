/* The times that the rows of a table of bare values may stand for. */
#ifndef CHECK_MARK_VALUE_TIMING_H
#define CHECK_MARK_VALUE_TIMING_H

#include "check/mark/method_match.h"

enum { MOST_TIMINGS = 24 };

struct timing {
    const struct number_run *time; /* or NULL */
    int rows;                      /* for which it holds */
    double step;
    long stride, skipped; /* as in struct value_table */
    bool step_is_inferred;
    bool is_clock; /* its column is surely the time, and not a count of the rows */
    double merit;  /* small beside that of a match: it decides where the values do not */
};

struct timings {
    struct timing items[MOST_TIMINGS];
    int count;
    bool has_clock;
};

/* From those of the columns that rise evenly. */
struct timings timings_of_columns(const struct problem *set, const struct number_run *runs,
                                  size_t count);
/* For a table with no such column: the problem's step, and the one that its first rows suggest. */
void timings_add_unprinted(struct timings *timings, const struct value_table *table);
/* Whether the time in a row of a table that has times is the one that its step gives. */
bool timing_holds(const struct value_table *table, int row);

#endif
