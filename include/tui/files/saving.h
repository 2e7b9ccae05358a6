/* Saving the model, and asking before its edits would be lost. */
#ifndef TUI_FILES_SAVING_H
#define TUI_FILES_SAVING_H

#include "tui/state/context.h"

typedef void saving_sequel(struct context *context);

/* A save while its questions are being answered. Starts as {0}, and owns its path. */
struct saving {
    struct buffer path;
    saving_sequel *sequel; /* what the question about unsaved edits held up, or NULL */
};

void saving_save(struct context *context, bool under_new_name);
/* Calls the sequel once there are no unsaved edits, asking about them if need be. */
void saving_guard(struct context *context, saving_sequel *sequel);

#endif
