/* From options to a checked model, which the invocation then owns. An option changes the model by
 * rewriting its text, as an edit on screen does, so the table, the workbook and a saved file all
 * show it. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/commands/commands.h"

/* Fills in the source, the model and the cases. Returns STATUS_DONE, or prints why not. */
int load_model(struct invocation *call, const struct command *command);

#endif
