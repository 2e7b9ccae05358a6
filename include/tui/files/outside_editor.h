/* Hands the model's text to $VISUAL or $EDITOR, in a temporary file, and takes it back. */
#ifndef TUI_FILES_OUTSIDE_EDITOR_H
#define TUI_FILES_OUTSIDE_EDITOR_H

#include "tui/state/context.h"

/* Returns when the editor does; true if the text has changed. */
bool outside_editor_run(struct context *context);

#endif
