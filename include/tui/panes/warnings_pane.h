/* The model's warnings, each whole and on rows of its own. */
#ifndef TUI_PANES_WARNINGS_PANE_H
#define TUI_PANES_WARNINGS_PANE_H

#include "tui/state/context.h"

/* Takes the rows that it needs from the bottom of `area`: none where there are no warnings. */
void warnings_pane(const struct context *context, struct area *area);

#endif
