/* Which of a problem's observations a plot of one column against another can show: those within its
 * span, and between two quantities only those made at the same time. The caller frees the items. */
#ifndef FIGURE_PLOTS_DATA_PAIRS_H
#define FIGURE_PLOTS_DATA_PAIRS_H

#include "run/problem/problem.h"

struct data_pairs {
    /* For a column of time, the set is that of the other column. */
    const struct data_set *x_set, *y_set;
    struct data_pair {
        size_t x, y; /* points of those sets */
    } * items;
    size_t count;
    /* Some time has several values of both, and is left out: nothing says which go together. */
    bool ambiguous;
};

/* Columns are those of a trace. */
struct data_pairs data_pairs_find(const struct problem *problem, int x, int y);
/* What is plotted of a point: its time or its value. */
double data_pairs_coordinate(const struct data_point *point, int column);

#endif
