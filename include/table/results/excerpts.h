/* Tables short enough for a printed report. Each caption says what was left out. The caller frees
 * the grids, which borrow the model. */
#ifndef TABLE_RESULTS_EXCERPTS_H
#define TABLE_RESULTS_EXCERPTS_H

#include "analysis/compare/compare.h"
#include "table/rows/row_source.h"

enum { EXCERPT_ROW_KEYS = 2, EXCERPT_SCORE_KEYS = 2 }; /* the columns that tell the rows apart */

/* Evenly spaced rows of a finished run, with its last. */
struct grid *excerpt_create_run(struct run *run);
/* How each run ends, and how wrong it is, for the first few variables. */
struct grid *excerpt_create_comparison(const struct comparison *comparison);

#endif
