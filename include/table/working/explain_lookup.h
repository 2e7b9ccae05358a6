/* What a cell's formula reads from input functions, in words and numbers for the formula bar. */
#ifndef TABLE_WORKING_EXPLAIN_LOOKUP_H
#define TABLE_WORKING_EXPLAIN_LOOKUP_H

#include "machine/scheme.h"

/* Adds a clause for each input function that the formula names, as "f(0.5) = 1 + (3 − 1) × (0.5 −
 * 0)/(1 − 0) = 2". `slots` are those of the row that it reads. */
void explain_lookups(const struct scheme *scheme, const double *slots, int stage,
                     const struct expr *formula, int decimals, struct buffer *out);

#endif
