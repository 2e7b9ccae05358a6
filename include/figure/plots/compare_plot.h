/* Makes the figures of a comparison, which they borrow. The caller frees them. A series' index is
 * that of its trial. */
#ifndef FIGURE_PLOTS_COMPARE_PLOT_H
#define FIGURE_PLOTS_COMPARE_PLOT_H

#include "analysis/compare/compare.h"
#include "figure/shapes/figure.h"

/* One variable of every run, and of the reference. The runs are traced, and have `names`. */
struct figure *compare_plot_create_runs(const struct comparison *comparison, int variable,
                                        const char *const *names);
/* Worst error against step, with a curve for each variable and fixed-step method. `wanted` is by
 * variable, or NULL for all. It borrows nothing. */
struct figure *compare_plot_create_errors(const struct comparison *comparison, const bool *wanted);

/* The time up to which the runs and the reference are worth drawing. */
double compare_plot_end(const struct comparison *comparison);

#endif
