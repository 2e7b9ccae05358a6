/* The sum of squares over all cases, for Solver to minimise. Solver wants it on one sheet with the
 * cells that it changes, so the Model sheet has a live copy, and the inputs of each observed case.
 * It keeps nothing. */
#ifndef XLSX_OBJECTIVE_H
#define XLSX_OBJECTIVE_H

#include "xlsx/inputs.h"
#include "xlsx/observed.h"

enum { OBJECTIVE_ROWS = 7 };

/* At the top of the Data sheet. Its context is the book's `observed`. */
data_section_writer objective_write;
/* From the Model sheet's current row on. `shared` are the inputs above. */
void objective_write_beside_inputs(struct page *page, const struct inputs *shared);

#endif
