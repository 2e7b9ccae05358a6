/* The analyze command: the findings of each case. It borrows the invocation, and returns the exit
 * status. */
#ifndef CLI_COMMANDS_ANALYZE_H
#define CLI_COMMANDS_ANALYZE_H

#include "cli/invocation/invocation.h"

int command_analyze(struct invocation *call);

#endif
