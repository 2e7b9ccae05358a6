/* Reading a table of measurements into the model's text, as one edit. */
#ifndef TUI_FILES_DATA_LOADING_H
#define TUI_FILES_DATA_LOADING_H

#include "tui/state/context.h"

void data_loading_ask(struct context *context);
/* If there are several cases, it first asks which of them the data are for. */
bool data_loading_named(struct context *context, const char *path, struct error *error);

#endif
