/* What a comparison comes to, in words. It borrows the comparison; the caller owns the text. */
#ifndef TABLE_RESULTS_VERDICT_H
#define TABLE_RESULTS_VERDICT_H

#include "analysis/compare/compare.h"

/* One sentence: how wrong the model's own run is, and what would mend it. It speaks of one
 * variable; with -1, of the one that ends worst. */
void compare_add_verdict(const struct comparison *comparison, int variable, struct buffer *out);

#endif
