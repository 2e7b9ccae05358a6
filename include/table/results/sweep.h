/* The results of a sweep, laid out: a row for each value, and notes on failures and landmarks.
 * The caller frees the grid, which borrows the model. */
#ifndef TABLE_RESULTS_SWEEP_H
#define TABLE_RESULTS_SWEEP_H

#include "analysis/sweep/sweep.h"
#include "table/rows/cases.h"

/* The columns, with no rows yet. */
struct grid *sweep_grid_create(const struct model *model, struct case_range cases,
                               const struct sweep *sweep);
/* Adds one case. `case_name` is NULL where the grid has no column for it. */
void sweep_add_rows(struct grid *grid, const struct model *model, const char *case_name,
                    const struct sweep *sweep, const struct sweep_result *result);
/* For a finished grid that people will read: angles that were given in degrees are shown so. */
void sweep_grid_show_degrees(struct grid *grid, const struct model *model,
                             const struct sweep *sweep);

#endif
