/* A workbook being written: what all of its sheets share. A failure is remembered, so that writers
 * need not check each call. Its arena holds the pages and their texts. workbook.c owns the book,
 * and frees all that is in it but the request, the model, the progress and the result. */
#ifndef XLSX_BOOK_BOOK_H
#define XLSX_BOOK_BOOK_H

#include <xlsxwriter.h>

#include "spreadsheet/exported/excel_names.h"
#include "system/job.h"
#include "xlsx/book/cell_style.h"
#include "xlsx/book/request.h"

enum { BOOK_MOST_ROWS = 1048576, BOOK_MOST_COLUMNS = 16384 };

struct book {
    struct arena arena;
    lxw_workbook *workbook;
    const struct book_request *request;
    const struct model *model;
    struct progress *progress;
    struct job_result *result;
    bool failed;
    struct cell_formats formats;
    struct excel_names sheet_names, parameter_names;
    const char **names;        /* by symbol: what formulas call a parameter */
    struct problem *shared;    /* the values on the Model sheet */
    bool *on_model_sheet;      /* by symbol */
    double step;               /* dt on the Model sheet */
    const char **early_ends;   /* by case: its term from early_end_of_run */
    struct data_sheet *data;   /* NULL for a model without data */
    struct observed *observed; /* NULL where no case has observations */
    long cached_points;        /* in charts so far */
    double rows_written, rows_expected;
};

/* Starts the file, for about that many sheets. False once the book has failed. */
bool book_open(struct book *book, const char *path, int sheets);
/* Fails the book, and returns the error to fill in: NULL if it has one, since the first is kept. */
struct error *book_fail(struct book *book);
/* Fails the book unless a call of the library went well. */
void book_check(struct book *book, lxw_error code);
/* Counts a row of a table, and reports progress. False once the book has failed. */
bool book_count_row(struct book *book);

#endif
