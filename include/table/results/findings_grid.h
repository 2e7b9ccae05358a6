/* Findings as rows: what is measured, of what, when, and its value. The caller frees the grid,
 * which borrows the model but not the analysis. */
#ifndef TABLE_RESULTS_FINDINGS_GRID_H
#define TABLE_RESULTS_FINDINGS_GRID_H

#include "analysis/analysis.h"
#include "table/rows/cases.h"

/* The columns, with no rows yet. */
struct grid *findings_grid_create(const struct model *model, struct case_range cases);
/* Warnings and the caveat become the grid's notes. */
void findings_add_rows(struct grid *grid, const struct analysis *analysis, bool with_case);

#endif
