/* The sum of squares over all cases, for Solver to minimise. Solver wants it on one sheet with the
 * cells that it changes, so the Model sheet has a live copy. */
#ifndef XLSX_PAGES_OBJECTIVE_H
#define XLSX_PAGES_OBJECTIVE_H

#include "xlsx/book/inputs.h"
#include "xlsx/data/observed.h"

/* Gives it its rows on the Data sheet. The book has observations. */
void objective_reserve(struct book *book);
/* From the Model sheet's current row on. `shared` are the inputs above. */
void objective_write_beside_inputs(struct page *page, const struct inputs *shared);

#endif
