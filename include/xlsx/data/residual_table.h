/* Runs held against their observations: where each number stands on the Data sheet, and what it is
 * as exported. A table has its sums first, and then its points. It lives in the book's arena. */
#ifndef XLSX_DATA_RESIDUAL_TABLE_H
#define XLSX_DATA_RESIDUAL_TABLE_H

#include "run/run.h"
#include "xlsx/data/sheet.h"

/* Of a step. A time this near a row is on it, as in residuals.h. One may lie a little further past
 * an end, since a spreadsheet does not round its times as the table does. */
#define RESIDUAL_ON_ROW 1e-9
#define RESIDUAL_PAST_END 1e-6

/* The columns of a point. From POINT_PLACE_COLUMN on they are working, and folded away. */
enum {
    POINT_SHEET_COLUMN,
    POINT_QUANTITY_COLUMN,
    POINT_TIME_COLUMN,
    POINT_OBSERVED_COLUMN,
    POINT_MODEL_COLUMN,
    POINT_RESIDUAL_COLUMN,
    POINT_SQUARE_COLUMN,
    POINT_PLACE_COLUMN = DATA_SHEET_SHOWN_COLUMNS,
    POINT_FRACTION_COLUMN,
    POINT_BEFORE_COLUMN,
    POINT_AFTER_COLUMN,
    POINT_COUNTED_COLUMN,
    POINT_KEY_COLUMN,
};

/* The columns of a row of sums, which has the same first two. */
enum {
    SUMS_COUNTED_COLUMN = POINT_TIME_COLUMN,
    SUMS_MISSED_COLUMN,
    SUMS_SQUARES_COLUMN,
    SUMS_R_SQUARED_COLUMN,
    SUMS_ROWS_COLUMN = DATA_SHEET_SHOWN_COLUMNS,
    SUMS_DIRECTION_COLUMN,
    SUMS_SPREAD_COLUMN,
    SUMS_OWN_MISSED_COLUMN, /* only in the rows of single quantities, so that it can be added up */
};

struct residual_sums {
    long counted, missed;
    double squares;
    double spread; /* the sum of squares about each quantity's own mean */
};

/* An observation's place among a run's rows. */
struct lookup_result {
    long place;      /* of the row before, counting from 1 */
    double fraction; /* of the step from there; outside 0 to 1 where the rows do not reach */
    double before, after, value; /* NaN where there is none */
};

/* One quantity of one run. */
struct residual_block {
    const struct data_set *set;
    int series;
    struct lookup_result *points; /* by point of the set */
    struct residual_sums sums;
    long sums_row, first_row;
    long source_row; /* where the set's numbers are typed: `first_row`, or an earlier block's */
};

struct residual_run {
    struct residual_block *blocks;
    int block_count; /* 0 for a case without observations */
    struct residual_sums sums;
    long sums_row; /* of all its blocks together */
    long rows;
    bool backwards;
    const struct run_page *page; /* the caller sets it, once that is written */
};

struct residual_table {
    const char *heading;
    struct residual_run *runs;
    int run_count;
    struct residual_sums sums;
    long first_sums_row, first_row, last_row;
};

/* Fills in a table's run from the rows that have been computed. */
void residual_run_measure(struct book *book, struct residual_run *self, struct run *run);
/* Gives the measured runs their rows. `source_rows` is by data set of the model, and 0 for one that
 * no earlier table has. */
void residual_table_place(struct book *book, struct residual_table *table, long *source_rows,
                          data_section_writer *write);

#endif
