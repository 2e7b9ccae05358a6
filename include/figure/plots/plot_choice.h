/* The one way to ask for a figure: columns, scales and layers. A choice is a plain value, which
 * holds for the model that it was made for. plot.h makes the figure. */
#ifndef FIGURE_PLOTS_PLOT_CHOICE_H
#define FIGURE_PLOTS_PLOT_CHOICE_H

#include "language/symbols/plot_setting.h"

enum scaling {
    SCALING_AUTOMATIC, /* separate where a column would be flat on a shared scale */
    SCALING_SHARED,
    SCALING_SEPARATE,
    SCALING_LOG, /* time never is */
};

enum true_curve {
    TRUE_CURVE_AUTOMATIC, /* behind compared runs, and behind a single run of few steps */
    TRUE_CURVE_SHOWN,
    TRUE_CURVE_HIDDEN,
};

struct plot_choice {
    struct plot_columns columns;
    enum scaling scaling;
    enum true_curve true_curve;
    bool nullclines, directions, equilibria; /* only where plot_choice_has_field */
};

struct plot_choices {
    struct plot_choice items[PLOT_MOST_SETTINGS];
    int count;
};

/* NULL past the last. */
const char *scaling_name(enum scaling scaling);

/* What has been observed, and as many other variables as a plot holds, against time. */
struct plot_choice plot_choice_default(const struct model *model);
/* The second variable against the first; or a lone variable over its slope field. */
struct plot_choice plot_choice_phase(const struct model *model);
/* What the plot settings ask for in a case, whose own replace the shared ones; else the default. */
struct plot_choices plot_choices_of(const struct model *model, int case_index);
/* Whether it is one variable against another or against time, so that the equations give it a
 * field. */
bool plot_choice_has_field(const struct plot_choice *choice, const struct model *model);

#endif
