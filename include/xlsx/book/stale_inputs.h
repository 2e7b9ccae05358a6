/* Lets a sheet notice that an input has been changed since its reference values were computed: a
 * list of each input as it is and as it was, a line that says so, and cells that are marked then.
 */
#ifndef XLSX_BOOK_STALE_INPUTS_H
#define XLSX_BOOK_STALE_INPUTS_H

#include "xlsx/book/inputs.h"

/* It borrows the page and the lists. */
struct watch {
    struct page *page;
    long status_row;
    long list_row; /* of the list's title */
    const struct inputs *const *lists;
    int list_count;
};

/* Call each when the page has come to its row. */
void watch_write_status(const struct watch *watch);
void watch_write_list(const struct watch *watch);
/* Gives a block of cells a style for as long as an input differs. */
void watch_mark(const struct watch *watch, enum cell_style style, long first_row, int first_column,
                long last_row, int last_column);

#endif
