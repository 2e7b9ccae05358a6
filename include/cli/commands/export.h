/* The export command: a workbook. It borrows the invocation, and returns the exit status. */
#ifndef CLI_COMMANDS_EXPORT_H
#define CLI_COMMANDS_EXPORT_H

#include "cli/invocation/invocation.h"

int command_export(struct invocation *call);
/* A workbook that also compares runs of the first chosen case. */
int export_comparison(struct invocation *call);

#endif
