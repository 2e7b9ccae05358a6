/* The foot of the compare view: a line for each run, with its cost and its errors. */
#ifndef TUI_VIEWS_COMPARE_SUMMARY_H
#define TUI_VIEWS_COMPARE_SUMMARY_H

#include "analysis/compare/compare.h"
#include "tui/terminal/screen.h"

/* A heading, the runs, and the true solution if it has a stop or a sparkline to show. */
int compare_summary_height(const struct comparison *comparison, bool with_sparklines);
/* Returns the gap that it left at the right for sparklines, which has no width if there is none.
 */
struct area compare_summary_draw(struct terminal *terminal, const struct comparison *comparison,
                                 int variable, bool with_sparklines, struct area area);

#endif
