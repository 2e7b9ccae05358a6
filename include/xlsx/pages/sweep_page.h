/* The sheet of a sweep: constants, since each row stands for a whole run, and a chart per column.
 */
#ifndef XLSX_PAGES_SWEEP_PAGE_H
#define XLSX_PAGES_SWEEP_PAGE_H

#include "xlsx/book/book.h"

/* Writes the request's `swept`, which is of this problem's case. */
void sweep_page_write(struct book *book, const struct problem *problem);

#endif
