/* The cells above a run's table that say where its condition to stop is first met, and the rule
 * that greys the rows after that. */
#ifndef XLSX_RUN_STOP_CELLS_H
#define XLSX_RUN_STOP_CELLS_H

#include "table/rows/table.h"
#include "xlsx/run/inputs.h"

enum { STOP_CELLS_ROWS = 4 };

/* The sentence that says whether the stop is within the rows, and the cell of its row's number. The
 * texts are in the book's arena. */
struct stop_cells {
    const char *status_cell;
    const char *warning; /* that sentence if the stop is not within them, else empty */
    const char *row_cell;
};

/* Whether the run's sheet has them. */
bool stop_cells_apply(const struct run *run);
/* From the page's current row on. */
struct stop_cells stop_cells_write(const struct table *table, const struct run_inputs *inputs);

#endif
