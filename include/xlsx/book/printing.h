/* How a sheet falls on A4 paper: never too small to read, with no chart cut in two, and without
 * page after page of a long table. */
#ifndef XLSX_BOOK_PRINTING_H
#define XLSX_BOOK_PRINTING_H

#include "xlsx/book/page.h"

/* Ends a page: sets the widths and the printing, with the row `header` (if any) repeated and frozen
 * along with `frozen_columns`. `charted` says that charts stand to the right of the columns. */
void printing_finish(struct page *page, long header, int frozen_columns, bool charted);

#endif
