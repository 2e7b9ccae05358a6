/* Finds the cause of a value that is not finite, by working a row out again on its trees. */
#ifndef RUN_FAULT_H
#define RUN_FAULT_H

#include "machine/scheme.h"

/* Says which quantity of a row is the first that is not finite, and why; nothing if all are.
 * It passes over columns that are only shown. `symbols` is a copy of the constants, to work in. */
void fault_explain(const struct scheme *scheme, const double *slots, struct dual *symbols,
                   struct buffer *out);

#endif
