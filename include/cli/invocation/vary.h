/* The values of --vary, read into the numbers to sweep over. */
#ifndef CLI_INVOCATION_VARY_H
#define CLI_INVOCATION_VARY_H

#include "analysis/sweep/sweep.h"

/* Each text is an axis: NAME=A,B,C or NAME=FROM:TO:COUNT[:log]. Call vary_free, even on error. */
bool vary_read(const struct model *model, const struct lines *texts, struct sweep *sweep,
               struct lines *warnings, struct error *error);
void vary_free(struct sweep *sweep);

#endif
