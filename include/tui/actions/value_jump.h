/* Answers "when does T reach 40?" by moving the cursor there. */
#ifndef TUI_ACTIONS_VALUE_JUMP_H
#define TUI_ACTIONS_VALUE_JUMP_H

#include "tui/state/context.h"

/* Whether the text is such as "T = 40" or "y < 0", and no plain time. */
bool value_jump_is_asked(const char *text);
/* Goes to the next row at which that value has been reached or passed, from the cursor on and then
 * from the start; and says when that was. */
bool value_jump(struct context *context, const char *text, struct error *error);

#endif
