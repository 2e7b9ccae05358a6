/* Makes the figure of some columns of a run against time. */
#ifndef FIGURE_PLOTS_TIME_PLOT_H
#define FIGURE_PLOTS_TIME_PLOT_H

#include "figure/plots/solution.h"

struct time_plot {
    struct solution solution;
    const int *columns; /* at least one */
    int count;
    bool separate; /* each in a panel of its own */
    bool logarithmic;
};

/* Whether some column would be a flat line on a scale that all of them shared. */
bool time_plot_is_lopsided(const struct time_plot *plot);
/* The caller frees it. */
struct figure *time_plot_create(const struct time_plot *plot);

/* `end`, or the end of the trace if that is further on. The trace may be NULL. */
double time_plot_later_end(const struct problem *problem, double end, const struct trace *trace);
/* An axis from the start to `end`, with a title such as "Time t (years)", which the figure owns. */
struct axis time_plot_axis(struct figure *figure, const struct problem *problem, double end);

#endif
