/* What to put in a workbook. It borrows all that it points to. */
#ifndef XLSX_BOOK_REQUEST_H
#define XLSX_BOOK_REQUEST_H

#include "analysis/compare/compare.h"
#include "analysis/sweep/sweep.h"
#include "table/rows/cases.h"
#include "table/rows/row_source.h"

struct book_request {
    const struct model *model;
    struct case_range cases;
    int decimals;
    struct choices choices; /* runs to compare, if any */
    int compared_case;      /* one of `cases` */
    /* With these, the workbook holds the sweep of one case and nothing else. */
    const struct sweep *sweep;
    const struct grid *swept;
};

#endif
