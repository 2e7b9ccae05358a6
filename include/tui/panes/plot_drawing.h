/* Draws what the plot view shows. Columns that the run on screen has traced are drawn at once from
 * that, with the cursor's values; any other figure is made by the worker. */
#ifndef TUI_PANES_PLOT_DRAWING_H
#define TUI_PANES_PLOT_DRAWING_H

#include "tui/state/context.h"

void plot_drawing_prepare(const struct shown_plot *shown, struct context *context);
/* Where the figure may have several panels, `scaling` gets the one used, never automatic. */
void plot_drawing_draw(const struct shown_plot *shown, const struct context *context,
                       struct area area, enum scaling *scaling);

#endif
