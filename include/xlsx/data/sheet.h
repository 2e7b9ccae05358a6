/* The Data sheet, which only a model with data has. It comes after the sheets that point at it, so
 * its rows are handed out beforehand, in sections that are written when its turn comes. It lives in
 * the book's arena. */
#ifndef XLSX_DATA_SHEET_H
#define XLSX_DATA_SHEET_H

#include "xlsx/book/page.h"

enum { DATA_SHEET_COLUMNS = 13, DATA_SHEET_SHOWN_COLUMNS = 7 }; /* the rest are folded away */

/* Writes a section from the page's current row on, which is the section's first. */
typedef void data_section_writer(struct page *page, const void *context);

struct data_sheet {
    struct page place; /* good for page_range alone */
    struct data_section *first, *last;
    long free_row;
};

/* Sets the book's `data`. The cases' sheets are named first, so that one called Data keeps its
 * name; but not in a model with input functions (input_tables.h). */
void data_sheet_name(struct book *book);
/* Returns the first of that many rows. `context` must last as long as the book. */
long data_sheet_reserve(struct book *book, long rows, data_section_writer *write,
                        const void *context);
/* Writes nothing if no rows were reserved. */
void data_sheet_write(struct book *book);

#endif
