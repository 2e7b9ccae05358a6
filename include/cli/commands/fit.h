/* eulertab fit: parameters and starting values from data. Returns the exit status. */
#ifndef CLI_COMMANDS_FIT_H
#define CLI_COMMANDS_FIT_H

#include "cli/invocation/invocation.h"

int command_fit(struct invocation *call);

#endif
