/* The cells of the Data sheet that a chart's points stand for. They live in the book's arena. */
#ifndef XLSX_DATA_CELLS_H
#define XLSX_DATA_CELLS_H

#include "xlsx/book/chart.h"

/* For a series of SERIES_OF_DATA. Where its pairs do not stand in order in a residual table, the
 * sheet gains rows of links that do. */
struct series_cells data_cells_of(struct book *book, const struct figure_series *series);

#endif
