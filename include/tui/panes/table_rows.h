/* The table's header and rows: numbers lined up on their points, and never cut off.
 * How they are scrolled is kept in the context's layout. */
#ifndef TUI_PANES_TABLE_ROWS_H
#define TUI_PANES_TABLE_ROWS_H

#include "tui/state/context.h"

/* Clicks count only with `reads`, which says by column what to highlight in `read_row`. Returns the
 * width that it used, which leaves `wanted_room` if every column fits in the rest. */
int table_rows_draw(const struct context *context, struct area area, int wanted_room,
                    const bool *reads, long read_row);

/* The parts that the cases side by side share with it. */

/* Scrolls to the cursor, and returns how many rows show in this many lines. */
int table_rows_scroll(const struct context *context, int lines);
/* Those of the table on screen, by column. The layout owns them. */
struct number_column *table_rows_shapes(const struct context *context);
/* Of a column that has been fitted to its values, without any padding. */
int table_rows_width(struct terminal *terminal, const struct column *column,
                     const struct number_column *shape);
void table_rows_draw_heading(struct terminal *terminal, struct area cell,
                             const struct column *column);
/* For a cell of the table on screen. */
enum ink table_rows_ink(const struct session *session, long row, int column, double value,
                        bool read);
/* Flags a cell with the mean of several observations, or with one from between rows. */
void table_rows_mark_data(struct terminal *terminal, struct area cell, const struct table *table,
                          long row, int column);
/* What stands in the margin of a row that stops the run or has an event; else NULL. */
const char *table_rows_mark(const struct terminal *terminal, struct run *run, long row);

#endif
