/* Which of a model's cases a row source covers. */
#ifndef TABLE_ROWS_CASES_H
#define TABLE_ROWS_CASES_H

#include "language/model/model.h"
#include "table/rows/row_source.h"

/* Cases from `first`, `count` of them. */
struct case_range {
    int first, count;
    bool all; /* so the rows are labelled with their case */
};

void table_add_case_column(struct row_source *source, const struct model *model,
                           struct case_range cases);

#endif
