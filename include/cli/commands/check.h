/* The check command: the slips in people's own spreadsheets. It borrows the invocation, and returns
 * the exit status. */
#ifndef CLI_COMMANDS_CHECK_H
#define CLI_COMMANDS_CHECK_H

#include "cli/invocation/invocation.h"

int command_check(struct invocation *call);

#endif
