/* The tables of one or more cases as a single sheet, computed as its rows are asked for.
 * The sheet borrows the model, and the caller frees it with sheet_free. */
#ifndef TABLE_ROWS_TABLE_SHEET_H
#define TABLE_ROWS_TABLE_SHEET_H

#include "base/progress.h"
#include "table/rows/cases.h"
#include "table/rows/detail.h"

/* The rows of cases, one after another. Every case must be free of errors. */
struct sheet *table_sheet(const struct model *model, struct case_range cases, enum detail detail,
                          struct thinning thinning, const struct progress *progress);

#endif
