/* The text of --help, made from the tables of commands and options. The completions read it, so
 * its layout is part of their interface. The caller owns the buffer. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/commands/commands.h"

void help_write(const struct command *command, struct buffer *out);

#endif
