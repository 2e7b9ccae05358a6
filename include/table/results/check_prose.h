/* A checked table in words. Each function adds to what the caller owns. */
#ifndef TABLE_RESULTS_CHECK_PROSE_H
#define TABLE_RESULTS_CHECK_PROSE_H

#include "check/mark/checked_table.h"
#include "table/working/passage.h"

/* "Euler, step 0.25" */
void check_add_method(const struct checked_table *checked, struct buffer *out);
/* Sentences: whether it is correct, what its slips do to the final answer, and how far its method
 * is from the true solution. */
void check_add_conclusion(const struct checked_table *checked, struct buffer *out);
/* Where it is, what it computes, its remarks and the conclusion. */
void check_describe(const struct checked_table *checked, struct passage *passage);

#endif
