/* A label for each run of a comparison, and the notes on them. It borrows the comparison; the
 * caller owns the text. */
#ifndef TABLE_RESULTS_COMPARE_H
#define TABLE_RESULTS_COMPARE_H

#include "analysis/compare/compare.h"

/* What tells a run from the others: "0.1", "heun" or "heun/0.1". */
void compare_add_label(const struct comparison *comparison, int trial, struct buffer *out);
/* On the reference, and on each run that needs one. */
void compare_add_notes(const struct comparison *comparison, struct lines *notes);

#endif
