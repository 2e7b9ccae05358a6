/* The runs that --steps and --methods ask for, shared by compare and export. */
#ifndef CLI_INVOCATION_CHOICES_H
#define CLI_INVOCATION_CHOICES_H

#include "analysis/compare/compare.h"
#include "cli/invocation/options.h"

/* Each method at each step; with neither option, the default runs. */
bool choices_read(const struct options *options, const struct problem *problem,
                  struct choices *choices, struct error *error);

#endif
