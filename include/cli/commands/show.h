/* The show command: a model's text. It borrows the invocation, and returns the exit status. */
#ifndef CLI_COMMANDS_SHOW_H
#define CLI_COMMANDS_SHOW_H

#include "cli/invocation/invocation.h"

int command_show(struct invocation *call);

#endif
