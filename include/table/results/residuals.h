/* Residuals as a grid and a sentence. The caller owns each, and none borrows from them. */
#ifndef TABLE_RESULTS_RESIDUALS_H
#define TABLE_RESULTS_RESIDUALS_H

#include "reference/residuals.h"
#include "table/rows/row_source.h"

/* A row for each observation. */
struct grid *residuals_grid_create(const struct problem *problem,
                                   const struct residuals *residuals);
/* Adds nothing where R² has no value. */
void residuals_add_r_squared(const struct problem *problem, const struct residuals *residuals,
                             struct lines *sentences);

#endif
