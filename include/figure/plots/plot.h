/* Makes the figure that a plot choice asks for, and the runs that it needs. A plot owns its figure
 * and all that the figure borrows but the model, so it can be made on another thread. */
#ifndef FIGURE_PLOTS_PLOT_H
#define FIGURE_PLOTS_PLOT_H

#include "analysis/compare/compare.h"
#include "figure/plots/plot_choice.h"
#include "figure/shapes/figure.h"
#include "table/rows/cases.h"

enum { PLOT_MOST_CASES = 12 };

struct plot_request {
    const struct model *model;
    struct plot_choice choice;
    struct case_range cases; /* together; beyond PLOT_MOST_CASES they are left out, with a remark */
    const struct choices *runs; /* of the first case alone, together; or NULL for each case's own */
};

/* A series' origin is SERIES_OF_CASE where several cases are drawn, and else SERIES_OF_RUN. */
struct plot {
    struct figure *figure;
    struct lines notes; /* on runs that failed, and on the reference */
    bool run_failed;
    struct plot_sources *sources;
};

/* Both give NULL on error, or if they were cancelled. A run that blows up is no error. */
struct plot *plot_create(const struct plot_request *request, struct progress *progress,
                         struct error *error);
/* Worst error against step on logarithmic axes, for those y columns that are variables. The
 * request must have runs. */
struct plot *plot_create_errors(const struct plot_request *request, struct progress *progress,
                                struct error *error);
void plot_free(struct plot *plot);

#endif
