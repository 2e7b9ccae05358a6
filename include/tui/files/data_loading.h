/* Reading a table of measurements into the model's text, as one edit. */
#ifndef TUI_FILES_DATA_LOADING_H
#define TUI_FILES_DATA_LOADING_H

#include "tui/state/context.h"

/* Asks for the file and then, if there are several cases, which of them it is for. */
void data_loading_ask(struct context *context);

#endif
