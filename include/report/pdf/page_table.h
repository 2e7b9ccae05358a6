/* A grid set as a table on a PDF's pages. */
#ifndef REPORT_PDF_PAGE_TABLE_H
#define REPORT_PDF_PAGE_TABLE_H

#include "report/pdf/pages.h"
#include "table/rows/row_source.h"

/* With its caption above it. Columns that do not fit go into further tables below, and each of
 * those repeats the first `keys` columns. A long table repeats its headings on every page. */
void pages_add_table(struct pages *pages, const struct grid *grid, int keys, int decimals);

#endif
