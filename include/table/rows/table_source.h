/* The tables of one or more cases as a single row source, computed as its rows are asked for.
 * The row source borrows the model, and the caller frees it with row_source_free. */
#ifndef TABLE_ROWS_TABLE_SOURCE_H
#define TABLE_ROWS_TABLE_SOURCE_H

#include "base/progress.h"
#include "table/rows/cases.h"
#include "table/rows/detail.h"

/* The rows of cases, one after another. Every case must be free of errors. */
struct row_source *table_source_create(const struct model *model, struct case_range cases,
                                       enum detail detail, struct thinning thinning,
                                       struct progress *progress);

#endif
