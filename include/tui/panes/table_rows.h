/* The table's header and rows: numbers lined up on their points, and never cut off.
 * How they are scrolled is kept in the context's layout. */
#ifndef TUI_PANES_TABLE_ROWS_H
#define TUI_PANES_TABLE_ROWS_H

#include "tui/state/context.h"

/* Clicks count only with `reads`, which says by column what to highlight in `read_row`. Returns the
 * width that it used, which leaves `wanted_room` if every column fits in the rest. */
int table_rows_draw(const struct context *context, struct area area, int wanted_room,
                    const bool *reads, long read_row);

#endif
