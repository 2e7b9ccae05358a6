/* The bare command: the interactive table. It borrows the invocation, and returns the exit status.
 */
#ifndef CLI_COMMANDS_VIEW_H
#define CLI_COMMANDS_VIEW_H

#include "cli/invocation/invocation.h"

int command_view(struct invocation *call);

#endif
