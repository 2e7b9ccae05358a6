/* Sparklines: a run's shape in a row or a few of block characters. */
#ifndef TUI_PANES_SPARKLINE_H
#define TUI_PANES_SPARKLINE_H

#include "tui/state/context.h"

/* The extremes of one of a trace's columns in each of `width` equal parts of the time up to `end`.
 */
void sparkline_sample(const struct trace *trace, int column, const struct problem *problem,
                      double end, struct range *parts, int width);
/* What lies beyond the scale is marked with an arrow. A click on it goes to that time. */
void sparkline_draw(const struct context *context, struct area area, enum ink ink,
                    const struct range *parts, struct range scale, double end);
/* The mark under the sparklines at the cursor's time. */
void sparkline_mark(const struct context *context, struct area line, double end, double time);
/* "8.19 to 2658" */
void sparkline_add_range(struct range range, struct buffer *out);

/* The pane under the table: takes the rows that it wants from the bottom of the area. */
void sparkline_pane(const struct context *context, struct area *area);

#endif
