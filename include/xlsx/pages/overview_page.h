/* The Overview sheet: every case's first figure, to print on one page. */
#ifndef XLSX_PAGES_OVERVIEW_PAGE_H
#define XLSX_PAGES_OVERVIEW_PAGE_H

#include "xlsx/run/page.h"

void overview_page_write(struct book *book, struct run_page *const *runs);

#endif
