/* Live rules and lines that point things out on a run's sheet, and still do after an input is
 * changed. */
#ifndef XLSX_RUN_MARKS_H
#define XLSX_RUN_MARKS_H

#include "xlsx/run/inputs.h"
#include "xlsx/run/newton_columns.h"

enum { RUN_MARKS_NEWTON_ROWS = 2 };

/* Where the step size has turned a variable negative. */
void run_marks_negatives(const struct table *table, const struct run_inputs *inputs);
/* The rows that an event acts on. */
void run_marks_events(const struct table *table, const struct run_inputs *inputs);
/* The steps that Newton's columns have not solved, and a line about them from the page's current
 * row on. `stop_row` is the cell with the number of the last row that counts, or NULL. */
void run_marks_newton(const struct table *table, const struct newton_columns *newton,
                      const struct run_inputs *inputs, const char *stop_row);

#endif
