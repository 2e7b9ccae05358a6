/* Notes on options that are accepted but change nothing, so that none is dropped in silence. */
#ifndef CLI_IGNORED_OPTIONS_H
#define CLI_IGNORED_OPTIONS_H

#include "cli/commands/commands.h"

/* Adds to the options' notes. The model, if the command has one, has been loaded. */
void ignored_options_note(struct invocation *call, const struct command *command);

#endif
