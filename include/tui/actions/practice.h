/* Practice: the cells from the cursor on are hidden, and the student types each in turn. It lasts
 * as long as its prompt is open, and keeps nothing else. */
#ifndef TUI_ACTIONS_PRACTICE_H
#define TUI_ACTIONS_PRACTICE_H

#include "tui/state/context.h"

void practice_start(struct context *context);
bool practice_is_on(const struct context *context);
/* Whether a cell of the table on screen must not be shown. */
bool practice_hides(const struct context *context, long row, int column);
/* What the student has to work from, at the top of the area, from which it takes its rows. */
void practice_draw_givens(const struct context *context, struct area *area);

#endif
