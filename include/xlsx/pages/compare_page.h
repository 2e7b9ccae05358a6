/* The Compare sheet: a summary, charts, and the runs side by side with their errors.
 * The reference values are constants, so the sheet watches the inputs that they were made for. */
#ifndef XLSX_PAGES_COMPARE_PAGE_H
#define XLSX_PAGES_COMPARE_PAGE_H

#include "analysis/compare/compare.h"
#include "xlsx/run/page.h"

/* The comparison is traced, and `runs` are its trials' sheets. `shared` are the Model sheet's
 * inputs, and `own_case` is the sheet of the case compared. It keeps none of them. */
void compare_page_write(struct book *book, struct comparison *comparison,
                        struct run_page *const *runs, const struct inputs *shared,
                        const struct run_page *own_case);

#endif
