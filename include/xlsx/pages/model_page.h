/* The Model sheet: what the problem is, and the inputs that every case shares. */
#ifndef XLSX_PAGES_MODEL_PAGE_H
#define XLSX_PAGES_MODEL_PAGE_H

#include "xlsx/book/inputs.h"

/* It comes first, since it decides the book's `on_model_sheet` and `step`. `problems` are the
 * request's cases. Its input cells are listed in `inputs`, in the book's arena. */
void model_page_write(struct book *book, struct problem *const *problems, struct inputs *inputs);

#endif
