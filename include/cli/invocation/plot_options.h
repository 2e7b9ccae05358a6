/* The figures and the runs that the options of `eulertab plot` ask for. */
#ifndef CLI_INVOCATION_PLOT_OPTIONS_H
#define CLI_INVOCATION_PLOT_OPTIONS_H

#include "analysis/compare/compare.h"
#include "cli/invocation/options.h"
#include "figure/plots/plot_choice.h"

/* The model's own figures, unless the options name columns; then the scales and layers. */
bool plot_options_read(const struct options *options, const struct model *model, int case_index,
                       struct plot_choices *choices, struct error *error);
/* For --errors: each method at each step, from the largest down. */
bool plot_options_read_ladder(const struct options *options, const struct problem *problem,
                              struct choices *runs, struct error *error);

#endif
