/* The Summary sheet: each case's start, end and extremes as live formulas, and the equilibria. */
#ifndef XLSX_PAGES_SUMMARY_PAGE_H
#define XLSX_PAGES_SUMMARY_PAGE_H

#include "xlsx/run/page.h"

/* `problems` and `runs` are those of the request's cases, and are only read. */
void summary_page_write(struct book *book, struct problem *const *problems,
                        struct run_page *const *runs);

#endif
