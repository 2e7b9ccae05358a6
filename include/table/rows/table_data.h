/* A run's observations, each on the row nearest to it and with its residual. They are placed in
 * order, as far as the run has got, so the work can be done a little at a time. It borrows the run.
 */
#ifndef TABLE_ROWS_TABLE_DATA_H
#define TABLE_ROWS_TABLE_DATA_H

#include "reference/residuals.h"

struct table_data {
    struct run *run;
    struct residuals residuals; /* its count and sum are of those placed so far */
    long *rows;                 /* by observation; LONG_MAX for one that the run never reaches */
    bool *between;              /* by observation: it is from another time than its row's */
    size_t placed;
    bool has_strays; /* some observation is from between two rows */
    bool has_means;  /* some series has several observations on one row */
    long *next_free; /* by series: the row after that of its latest observation */
};

/* NULL if the run's problem has no observations. */
struct table_data *table_data_create(struct run *run);
void table_data_free(struct table_data *data);

/* These two move the run's reader, and take NULL for no data. The first returns false if all are
 * placed, or the next must wait for more rows. */
bool table_data_place_next(struct table_data *data);
void table_data_place_through(struct table_data *data, long row);
/* Whether all are placed, so that the sum is final. */
bool table_data_is_settled(const struct table_data *data);
/* Whether the sum is final, and has every observation in it. */
bool table_data_is_whole(const struct table_data *data);

/* What stands on a row, of one series or, with -1, of all. */
struct row_data {
    size_t first, end; /* the observations of every series there */
    size_t count;
    bool strays;            /* one of them is from another time than the row's */
    double value, residual; /* their means; NaN for none */
};

struct row_data table_data_on_row(const struct table_data *data, long row, int series);

/* Adds what a reader of the row needs to be told, if anything: "y observed at t = 77.6". */
void table_data_add_remark(const struct table_data *data, long row, struct buffer *out);
/* Once it is settled: the sum of squares, and how the observations were placed. */
void table_data_add_notes(const struct table_data *data, struct lines *notes);

#endif
