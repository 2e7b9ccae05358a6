/* The small plot that stands beside the rows on a wide terminal. */
#ifndef TUI_PANES_SIDE_PLOT_H
#define TUI_PANES_SIDE_PLOT_H

#include "tui/state/context.h"

enum { WIDE_TERMINAL = 160 };

/* The columns that it would like; 0 unless the terminal is wide. */
int side_plot_room(const struct terminal *terminal);
/* The phase plane, or a single variable against time, with the cursor's row marked. It draws
 * nothing if the terminal is not wide, or the area is too small to read. */
void side_plot_draw(const struct context *context, struct area area);

#endif
