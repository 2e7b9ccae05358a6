/* Findings in sentences. The caller owns the text that they are added to. */
#ifndef TABLE_RESULTS_FINDINGS_PROSE_H
#define TABLE_RESULTS_FINDINGS_PROSE_H

#include "analysis/analysis.h"

/* Headings start in the first column; everything under them is indented. */
void findings_describe(const struct analysis *analysis, int digits, struct lines *out);
/* Only some: `kinds` has the bit 1 << kind for each enum finding_kind that is wanted. */
void findings_describe_kinds(const struct analysis *analysis, int digits, unsigned kinds,
                             struct lines *out);
/* "0.2, -0.5" or "±0.316228i" */
void findings_add_eigenvalues(const struct equilibrium *point, int count, int digits,
                              struct buffer *out);

#endif
