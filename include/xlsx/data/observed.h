/* All that a workbook holds for observations: its residual tables, and what Solver needs. It lives
 * in the book's arena, and the sheets that show it are written from it. */
#ifndef XLSX_DATA_OBSERVED_H
#define XLSX_DATA_OBSERVED_H

#include "analysis/compare/compare.h"
#include "xlsx/data/residual_table.h"

struct run_page;

struct observed {
    struct problem *const *problems; /* the request's cases */
    struct residual_table cases;
    long *source_rows;            /* as in residual_table_place */
    long objective_row;           /* on the Data sheet: that of the sum over all cases */
    struct pair_list *pair_lists; /* those that xlsx/data/cells.c has given rows */
                                  /* Set as the Model sheet is written: */
    const char **
        *input_cells; /* by case and symbol: the cell there for an input of the case's own */
    long first_input_row, input_rows; /* of those cells */
    const char *advice;               /* which cells to give Solver */
};

/* Sets the book's `observed`, unless none of the cases has observations. It runs those that have,
 * as far as `most_rows`, since the Model sheet shows their sums. */
void observed_prepare(struct book *book, struct problem *const *problems, long most_rows);
/* Gives those cases their rows on the Data sheet. */
void observed_place(struct book *book, data_section_writer *write);
/* Adds a table for the compared runs, which have these sheets, if their case has observations. */
void observed_add_comparison(struct book *book, const struct comparison *comparison,
                             struct run_page *const *pages, data_section_writer *write);

#endif
