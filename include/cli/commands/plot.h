/* eulertab plot: figures as text, SVG, PNG or PDF. */
#ifndef CLI_COMMANDS_PLOT_H
#define CLI_COMMANDS_PLOT_H

#include "cli/invocation/invocation.h"

int command_plot(struct invocation *call);

#endif
