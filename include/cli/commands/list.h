/* The list command: the built-in models. It borrows the invocation, and returns the exit status. */
#ifndef CLI_COMMANDS_LIST_H
#define CLI_COMMANDS_LIST_H

#include "cli/invocation/invocation.h"

int command_list(struct invocation *call);

#endif
