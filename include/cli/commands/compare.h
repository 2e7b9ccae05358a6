/* The compare command: runs side by side, with their errors. It borrows the invocation, and returns
 * the exit status. */
#ifndef CLI_COMMANDS_COMPARE_H
#define CLI_COMMANDS_COMPARE_H

#include "cli/invocation/invocation.h"

int command_compare(struct invocation *call);

#endif
