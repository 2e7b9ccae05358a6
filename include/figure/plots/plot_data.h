/* The observations in a plot of several columns, cases or runs. */
#ifndef FIGURE_PLOTS_PLOT_DATA_H
#define FIGURE_PLOTS_PLOT_DATA_H

#include "figure/plots/plot_sources.h"
#include "figure/shapes/figure.h"

/* The figure has one panel, or one for each column. */
void plot_data_widen_axes(struct figure *figure, const struct plot_sources *sources);
/* Returns whether the figure has gained any layers. */
bool plot_data_add(struct figure *figure, const struct plot_sources *sources);

#endif
