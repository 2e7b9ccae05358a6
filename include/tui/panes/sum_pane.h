/* The line that gives the sum of squared residuals, for a case with data: the table's own, which
 * way the last edit moved it, and the true solution's where that differs. */
#ifndef TUI_PANES_SUM_PANE_H
#define TUI_PANES_SUM_PANE_H

#include "tui/state/context.h"

void sum_pane_prepare(struct context *context);
/* Takes the rows that it wants from the bottom of the area. */
void sum_pane_draw(const struct context *context, struct area *area);

#endif
