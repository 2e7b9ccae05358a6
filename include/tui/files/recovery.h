/* Offering the edits that an earlier run kept. The prompt holds the path of their file. */
#ifndef TUI_FILES_RECOVERY_H
#define TUI_FILES_RECOVERY_H

#include "tui/state/context.h"

/* Asks about the newest, if there are any. */
void recovery_offer(struct context *context);

#endif
