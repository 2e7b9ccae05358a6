/* A run's sheet: its inputs, its table in live formulas, and its charts. What later sheets need to
 * know of it lives in the book's arena, so the run may be freed once it is written. */
#ifndef XLSX_RUN_PAGE_H
#define XLSX_RUN_PAGE_H

#include "xlsx/book/chart.h"
#include "xlsx/run/inputs.h"
#include "xlsx/run/stop_cells.h"

struct run_page {
    struct page *page;
    const char *case_name; /* the problem's */
    struct run_inputs inputs;
    struct stop_cells stop; /* all NULL if it has none */
    bool constant;          /* its table has no formulas */
    long first_row, rows;
    int first_copy;      /* of the columns that end at the stop, for the charts; 0 without one */
    int *series_columns; /* by series, as in model_series */
    struct table_place *before; /* by series: where it stands before a row's events */
    struct chart_data *columns; /* time, then the variables that are charted */
    struct chart_list charts;   /* of its first figure */
    const char *early_end;      /* its term from early_end_of_run */
    struct range *ranges;       /* by variable */
    double *start, *final;      /* by variable */
    bool grouped;               /* its numbers are large enough to want thousands marked */
};

/* The run is finished and traced. A run that belongs to a comparison takes its inputs from the
 * sheet of its case, `linked`. It shows the notes, after adding its own on where a spreadsheet
 * may differ. NULL once the book has failed. */
struct run_page *run_page_write(struct book *book, const char *name, struct run *run,
                                struct lines *notes, const struct run_inputs *linked);

#endif
