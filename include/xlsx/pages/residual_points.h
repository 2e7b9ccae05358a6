/* The rows of a residual table's points: each observation, the run's value there by a live lookup,
 * and the residual. */
#ifndef XLSX_PAGES_RESIDUAL_POINTS_H
#define XLSX_PAGES_RESIDUAL_POINTS_H

#include "xlsx/data/residual_table.h"

/* What stands for the model's value where a cell of the observation has been cleared. */
#define RESIDUAL_LEFT_OUT "left out"

/* With their column names, which go in the row above the table's `first_row`. */
void residual_points_write(struct page *page, const struct residual_table *table);
/* The first two cells of a row. `block` is NULL for all of a run's quantities. */
void residual_points_label(struct page *page, const struct residual_run *run,
                           const struct residual_block *block);
/* A run's column, with room for the table to be filled down to ten times its length. */
const char *residual_points_column(const struct residual_run *run, int column);

#endif
