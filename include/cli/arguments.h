/* The command line, read into a command and its options. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/commands/commands.h"

/* NULL on error. The caller frees the options either way. */
const struct command *arguments_read(int count, char **arguments, struct options *options,
                                     struct error *error);

#endif
