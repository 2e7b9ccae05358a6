/* Editing one value or equation at the prompt, which holds what is being edited. */
#ifndef TUI_ACTIONS_VALUE_EDITING_H
#define TUI_ACTIONS_VALUE_EDITING_H

#include "language/edit/edit.h"
#include "tui/state/context.h"
#include "tui/state/reach.h"

/* Edits the cell under the cursor, or says what it is computed from. */
void value_editing_cell(struct context *context);
/* `offered` is for a setting that the text does not give yet. */
void value_editing_ask(struct context *context, struct target target, enum reach reach,
                       const char *label, const char *offered);
/* "y(0)" */
void value_editing_add_start_label(const struct problem *problem, int variable, struct buffer *out);

#endif
