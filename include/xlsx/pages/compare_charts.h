/* The Compare sheet's charts: the runs over the reference, and error against step. */
#ifndef XLSX_PAGES_COMPARE_CHARTS_H
#define XLSX_PAGES_COMPARE_CHARTS_H

#include "analysis/compare/compare.h"
#include "xlsx/run/page.h"

enum { COMPARE_CHARTED = 2 }; /* variables */

/* Where a comparison's numbers stand. It borrows everything. */
struct compare_cells {
    struct page *page;
    struct run_page *const *runs;   /* by trial */
    const struct chart_data *truth; /* time, then the reference's charted variables */
    long summary_row;               /* the first trial's; the others follow */
    int step_column;
    int (*worst_error_column)(int variable);
};

/* They take CHART_ROWS rows from `top_row`. */
void compare_charts_place(const struct comparison *comparison, const struct compare_cells *cells,
                          long top_row);

#endif
