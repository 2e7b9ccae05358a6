/* Makes the figure of a sweep: how a quantity ends, against the last value that was varied, with a
 * curve for each setting of the others. */
#ifndef FIGURE_PLOTS_SWEEP_PLOT_H
#define FIGURE_PLOTS_SWEEP_PLOT_H

#include "analysis/sweep/sweep.h"
#include "figure/shapes/figure.h"
#include "table/rows/row_source.h"

struct sweep_plot {
    const struct model *model;
    const struct grid *grid; /* of one case */
    const struct sweep *sweep;
    int varied; /* the column of the last axis; the variables and derived quantities follow */
    size_t most_curves; /* at least 2 */
};

/* For the `quantity`th column after the varied ones, from 0. A series' index is its first row in
 * the grid; an x in degrees is taken to be one column past the grid's last. The caller frees the
 * figure. */
struct figure *sweep_plot_create(const struct sweep_plot *plot, int quantity);

#endif
