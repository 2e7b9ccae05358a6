/* The live sums above a residual table's points, for each quantity and each run. */
#ifndef XLSX_PAGES_RESIDUAL_SUMS_H
#define XLSX_PAGES_RESIDUAL_SUMS_H

#include "xlsx/data/residual_table.h"

/* Its context is a struct residual_table, whose runs have their pages. It writes the points too. */
data_section_writer residual_sums_write;
/* Writes R² from the formulas of a sum of squares and of its spread. */
void residual_sums_write_r_squared(struct page *page, int column, const char *squares,
                                   const char *spread, const struct residual_sums *sums);

#endif
