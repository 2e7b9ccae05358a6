/* What checking found in the workbook's table, under the rows, with the cursor on the cell that it
 * concerns. It shows for as long as the model is the sheet's. The context owns the check. */
#ifndef TUI_ACTIONS_REMARKS_H
#define TUI_ACTIONS_REMARKS_H

#include "tui/state/context.h"

/* Checks the source's table, if it has one, and goes to the first slip. */
void remarks_open(struct context *context);
/* Goes round the remarks, and the conclusion after them. */
void remarks_next(struct context *context);
/* Asks for the final values, which take longer. */
void remarks_prepare(struct context *context);
/* Takes the rows that it needs from the bottom of the area. */
void remarks_draw(const struct context *context, struct area *area);

#endif
