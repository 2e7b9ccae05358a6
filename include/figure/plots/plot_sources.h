/* The problems, runs and true solutions behind a plot, surveyed. It owns them all, and borrows the
 * model. */
#ifndef FIGURE_PLOTS_PLOT_SOURCES_H
#define FIGURE_PLOTS_PLOT_SOURCES_H

#include "analysis/compare/compare.h"
#include "analysis/equilibria/equilibria.h"
#include "figure/plots/plot_choice.h"
#include "figure/plots/track.h"
#include "table/rows/cases.h"

/* One case. */
struct plot_source {
    struct problem *problem;
    struct reference *reference; /* or NULL */
    struct track truth;          /* walked only if `shows_truth` */
    bool shows_truth;
};

struct plot_sources {
    struct plot_choice choice;
    struct plot_source *cases;
    int case_count;
    struct track *runs; /* one for each case, or several of the only case */
    int run_count;
    struct equilibria *equilibria; /* of the first case, or NULL */
};

/* `runs` is as in a plot request. NULL on error, or if it was cancelled. */
struct plot_sources *plot_sources_create(const struct model *model,
                                         const struct plot_choice *choice, struct case_range cases,
                                         const struct choices *runs, struct progress *progress,
                                         struct error *error);
void plot_sources_free(struct plot_sources *sources);

#endif
