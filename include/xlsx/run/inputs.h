/* The row of inputs above a run's table, with its labels: the start, the constants that are the
 * case's own, and the step. What it points to lives in the book's arena. */
#ifndef XLSX_RUN_INPUTS_H
#define XLSX_RUN_INPUTS_H

#include "run/run.h"
#include "xlsx/book/inputs.h"

struct run_inputs {
    struct page *page;
    struct constant_cells constants;
    int step_column; /* of dt; 0 where the method chooses its steps */
    int end_column;  /* of t_end, before dt_last; 0 unless the last step is shortened */
    long table_row;  /* that of the table's first numbers, below a gap and the headings */
    struct inputs changeable;
};

/* Whether a finished run has come to a shortened last step. */
bool run_inputs_has_last_step(const struct run *run);
/* How many columns they can take. */
int run_inputs_width(const struct book *book, const struct run *run);
/* Leaves `spare_rows` and a gap between them and the table's headings. With `linked`, all but the
 * step are links to those inputs. */
struct run_inputs run_inputs_write(struct page *page, const struct run *run,
                                   const struct run_inputs *linked, int spare_rows);

#endif
