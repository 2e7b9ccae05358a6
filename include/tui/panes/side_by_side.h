/* The table with the cases side by side. Its rows are those of the cursor's case. Another case
 * shows a value only where it has a row at that very time, so nothing is interpolated.
 * How it is scrolled is kept in the context's layout. */
#ifndef TUI_PANES_SIDE_BY_SIDE_H
#define TUI_PANES_SIDE_BY_SIDE_H

#include "tui/state/context.h"

/* The session must have its other cases. `reads` and `read_row` are as for table_rows_draw. */
void side_by_side_draw(const struct context *context, struct area area, const bool *reads,
                       long read_row);
/* Takes the cursor from the edge of its case into the next one that way. False if it is not at
 * such an edge. */
bool side_by_side_cross(struct context *context, bool right);

#endif
