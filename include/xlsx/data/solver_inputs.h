/* The cells that Solver may change. It wants them on one sheet, so the starts and own parameters of
 * a case with observations stand on the Model sheet, and the case's sheet links to them. It keeps
 * nothing but what it sets in the book's `observed`. */
#ifndef XLSX_DATA_SOLVER_INPUTS_H
#define XLSX_DATA_SOLVER_INPUTS_H

#include "xlsx/book/inputs.h"

/* From the current row on. Right below the shared parameters, they make one range with those. */
void solver_inputs_write(struct page *page);
/* "B9:B14, B16" for them and the `shared` inputs other than dt, in the book's arena. NULL where
 * that would take long. */
const char *solver_inputs_list(const struct page *page, const struct inputs *shared);

#endif
