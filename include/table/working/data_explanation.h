/* What a cell of data or of residuals holds, for the formula bar. */
#ifndef TABLE_WORKING_DATA_EXPLANATION_H
#define TABLE_WORKING_DATA_EXPLANATION_H

#include "table/working/explain.h"

/* As explain_cell, for a column of which table_shows_data is true. */
struct explanation data_explanation(const struct table *table, long row, int column, int decimals);

#endif
