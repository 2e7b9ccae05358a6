/* The table command: the rows of a run. It borrows the invocation, and returns the exit status. */
#ifndef CLI_COMMANDS_TABLE_H
#define CLI_COMMANDS_TABLE_H

#include "cli/invocation/invocation.h"

int command_table(struct invocation *call);

#endif
