/* All that decides what the plot view shows, as a plain value: the screen and a file make the same
 * figure from it. */
#ifndef TUI_STATE_SHOWN_PLOT_H
#define TUI_STATE_SHOWN_PLOT_H

#include "analysis/compare/compare.h"
#include "figure/plots/plot.h"

struct shown_plot {
    struct plot_choice choice;
    bool has_field;
    struct case_range cases;
    struct choices runs; /* none, for each case's own */
};

/* As plot_create. */
struct plot *shown_plot_create(const struct shown_plot *shown, const struct model *model,
                               struct progress *progress, struct error *error);

#endif
