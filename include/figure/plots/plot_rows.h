/* The values of a plot's columns at every corner of a curve, along a run or along the true
 * solution. */
#ifndef FIGURE_PLOTS_PLOT_ROWS_H
#define FIGURE_PLOTS_PLOT_ROWS_H

#include "language/model/plot_columns.h"
#include "reference/reference.h"
#include "run/run.h"

/* A value is NaN where it has none, as an error has none where the reference is not trusted. */
struct corner {
    double time;
    double values[1 + PLOT_MOST_COLUMNS]; /* x, then each y */
    bool is_row;                          /* else it is where a step arrived, before an event */
};

struct corner_walk {
    const struct plot_columns *columns;
    struct reference *reference; /* may be NULL for a run, unless a column needs it */
    void (*visit)(void *context, const struct corner *corner);
    void *context;
    struct progress *progress;
};

/* By its place in a corner's values. */
struct plot_column plot_columns_at(const struct plot_columns *columns, int place);
/* An error or a true value has no other truth to be set against. */
bool plot_column_has_truth(struct plot_column column);
bool plot_columns_need_reference(const struct plot_columns *columns);
/* Finishes a run that has not begun. Both return false if they were cancelled. */
bool corners_of_run(const struct corner_walk *walk, struct run *run);
bool corners_of_truth(const struct corner_walk *walk);
/* Where those end: at the true stop, or where trust does. */
double corners_true_end(const struct reference *reference);

#endif
