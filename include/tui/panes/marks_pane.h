/* The lines under the table that say what its marks mean: when the run and the true solution stop,
 * and which events act on the cursor's row. */
#ifndef TUI_PANES_MARKS_PANE_H
#define TUI_PANES_MARKS_PANE_H

#include "tui/state/context.h"

/* Takes the rows that it wants from the bottom of the area; none for a model without marks. */
void marks_pane(const struct context *context, struct area *area);

#endif
