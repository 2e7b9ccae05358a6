/* A fit as grids and sentences. The caller owns each, and none borrows from the fit. */
#ifndef TABLE_RESULTS_FIT_H
#define TABLE_RESULTS_FIT_H

#include "analysis/fit/fit.h"
#include "table/rows/row_source.h"

/* A row for each fitted value, under a caption that says what was fitted to what. */
struct grid *fit_grid_create(const struct fit *fit);
/* The same with every digit. */
struct grid *fit_grid_create_full(const struct fit *fit);
/* Sentences on how good the fit is, and on the table beside the true solution. The warnings are
 * not among them. */
void fit_add_summary(const struct fit *fit, struct lines *sentences);

#endif
