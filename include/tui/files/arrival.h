/* Files that a page hands to the program: chosen, dropped on it, or carried by a link. */
#ifndef TUI_FILES_ARRIVAL_H
#define TUI_FILES_ARRIVAL_H

#include "tui/state/context.h"

/* Opens or loads the next that has come, in place of an open prompt. True if there was one. */
bool arrival_follow(struct context *context);

#endif
