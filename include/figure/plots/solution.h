/* A run as the makers of figures see it, and the curves, ranges and titles that they take from it.
 * It borrows everything. Columns are those of a trace. */
#ifndef FIGURE_PLOTS_SOLUTION_H
#define FIGURE_PLOTS_SOLUTION_H

#include "figure/shapes/figure.h"
#include "run/run.h"

struct solution {
    const struct problem *problem;
    const struct trace *trace; /* of at least one row */
    const struct trace *truth; /* to draw behind it, or NULL */
    const double *cursor;      /* a row to point at, or NULL */
};

/* The run's curve, as run 0. */
struct figure_series solution_series(const struct solution *solution, int x, int y,
                                     const char *name);
/* Adds the true curve, if there is one. */
void solution_add_truth(const struct solution *solution, int x, int y, struct panel *panel);
/* Whether the true curve of a column that is only shown would flatten the runs' on their axis, as
 * B/A does near A = 0. It then leaves the axis. */
bool column_truth_dwarfs(const struct model *model, int column, struct range truth,
                         struct range runs);
/* Widens an axis to hold what is worth drawing of a column, in the run and in the truth. */
void solution_widen_axis(const struct solution *solution, int column, struct axis *axis);

const struct symbol *column_symbol(const struct model *model, int column);
/* "Rabbits (R)", or "R". The figure owns it. */
const char *column_title(struct figure *figure, const struct model *model, int column);

#endif
