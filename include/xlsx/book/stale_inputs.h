/* Lets a sheet notice that an input has been changed since its reference values were computed: a
 * list of each input as it is and as it was, a line that says so, and cells that are marked then.
 */
#ifndef XLSX_BOOK_STALE_INPUTS_H
#define XLSX_BOOK_STALE_INPUTS_H

#include "xlsx/book/inputs.h"

/* It borrows the page and the lists. */
struct stale_inputs {
    struct page *page;
    long status_row;
    long list_row; /* of the list's title */
    const struct inputs *const *lists;
    int list_count;
};

/* Call each when the page has come to its row. */
void stale_inputs_write_status(const struct stale_inputs *stale);
void stale_inputs_write_list(const struct stale_inputs *stale);
/* Gives a block of cells a style for as long as an input differs. */
void stale_inputs_mark(const struct stale_inputs *stale, enum cell_style style, long first_row,
                       int first_column, long last_row, int last_column);

#endif
