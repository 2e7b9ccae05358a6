/* Live lines that speak up when a table no longer reaches its end. A table keeps its number of
 * rows, so that is what a smaller dt does. They are empty until then. */
#ifndef XLSX_RUN_EARLY_END_H
#define XLSX_RUN_EARLY_END_H

#include "xlsx/run/inputs.h"

/* In the gap above the headings of a live table, which is frozen with them. `stop_row` is the cell
 * with the number of the stop's row, or NULL. Returns a term, in the book's arena, that is above 0
 * while the table ends early; or NULL where no input can do that. */
const char *early_end_of_run(const struct run_inputs *inputs, const struct run *run,
                             const char *stop_row);
/* In the current row of the Model sheet. */
void early_end_of_step(struct page *page);
/* In the current row of a sheet that comes after those of the cases. */
void early_end_of_cases(struct page *page);

#endif
