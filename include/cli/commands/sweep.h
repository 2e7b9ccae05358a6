/* The sweep command: the end of a run, for each of many values. It borrows the invocation, and
 * returns the exit status. */
#ifndef CLI_COMMANDS_SWEEP_H
#define CLI_COMMANDS_SWEEP_H

#include "cli/invocation/invocation.h"

int command_sweep(struct invocation *call);

#endif
