/* The rows of one case's table that are in sight: measuring their columns, and drawing them. */
#ifndef TUI_PANES_TABLE_SLICE_H
#define TUI_PANES_TABLE_SLICE_H

#include "tui/state/context.h"

/* The arrays are in an arena, for one frame; the rest is borrowed. */
struct table_slice {
    const struct context *context;
    struct table *table;
    struct number_column *shapes; /* by column */
    int lines;
    long *rows;     /* by line: its own row, or -1 */
    bool waiting;   /* for rows that are still being stepped */
    double *values; /* by column, then line */
    int *widths;    /* by column, without padding */
};

/* Of the case on screen, scrolled to the cursor and measured; it has at most this many lines. */
struct table_slice table_slice_scroll(const struct context *context, int lines,
                                      struct arena *arena);
/* Fills in the values and the widths from the rest. */
void table_slice_measure(struct table_slice *slice, struct arena *arena);
/* The heading, and under it cells as in number_column_draw. That of `read_row` is highlighted. */
void table_slice_draw_column(const struct table_slice *slice, int column, struct area heading,
                             long read_row);
/* What stands in the margin of the rows that stop the run or have an event. */
void table_slice_draw_marks(const struct table_slice *slice, int y, int x);

#endif
