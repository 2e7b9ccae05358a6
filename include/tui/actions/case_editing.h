/* The keys that add, duplicate, rename and delete cases. */
#ifndef TUI_ACTIONS_CASE_EDITING_H
#define TUI_ACTIONS_CASE_EDITING_H

#include "tui/state/context.h"

/* False if the action is none of those. */
bool case_editing_act(struct context *context, enum action action);

#endif
