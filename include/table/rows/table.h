/* A run as named columns, where each cell has a value and a formula. It borrows the run. */
#ifndef TABLE_ROWS_TABLE_H
#define TABLE_ROWS_TABLE_H

#include "run/run.h"
#include "table/rows/detail.h"
#include "table/rows/row_source.h"
#include "table/rows/table_data.h"

enum role {
    ROLE_ROW,
    ROLE_TIME,
    ROLE_VARIABLE,
    ROLE_RATE,
    ROLE_DERIVED,
    ROLE_STEP,  /* of an adaptive method */
    ROLE_TRIAL, /* a value at which a stage's slope is taken */
    ROLE_STAGE,
    ROLE_ARRIVAL, /* a variable as the step left it, before the events of its row */
    ROLE_EVENT,   /* other working of the events, or of the stop */
    ROLE_EXACT,
    ROLE_ERROR,
    ROLE_DATA, /* an observation */
    ROLE_RESIDUAL,
};

struct table_column {
    struct column column;
    enum role role;
    int slot;
    int symbol; /* the variable or derived quantity that it is about */
};

struct table {
    struct arena arena;
    struct run *run;
    struct table_column *columns;
    int column_count;
    /* Where each slot is to be seen: in which column (-1 for none), and in which row, counted from
     * the slot's own. The next value of a variable, say, is in its column a row further down. */
    int *column_of_slot;
    int *row_of_slot;
    int slot_count;          /* the scheme's, and any that were added */
    struct table_data *data; /* NULL unless it has columns for observations */
};

struct table *table_create(struct run *run, enum detail detail);
void table_free(struct table *table);
/* A slot after the scheme's, for working whose values the caller supplies; and a column for one. */
int table_add_slot(struct table *table);
void table_add_working(struct table *table, int slot, const char *name);
/* Two columns for each observed series, if there is any: at the end, or else just after the values
 * that they are held against. */
void table_add_data(struct table *table, bool beside_values);
bool table_shows_data(const struct table *table, int column);
/* The series, as in model_series, that a column is about; 0 if it is about none. */
int table_series(const struct table *table, int column);

struct table_place {
    int column, row; /* the row counts from the one in question */
};

/* Where a table of the working shows a series before a row's events. Of the derived quantities,
 * that is known for those that are observed or that the stop reads. */
struct table_place table_before(const struct table *table, int series);
/* As run_row, once the row's observations are in place. */
const double *table_row(const struct table *table, long row);
/* From the slots of a row, which for a table with data are table_row's; not finite for an empty
 * cell. */
double table_value(const struct table *table, const double *slots, int column);

struct cell_formula {
    const struct expr *expr; /* NULL for the row's number, time and step, which have no tree */
    int stage;
    bool from_previous_row;
};

/* For any row but the first, whose variables are given. */
struct cell_formula table_formula(const struct table *table, int column);
/* That of the step to a variable, which is its whole formula unless an event may change it. */
struct cell_formula table_step_formula(const struct table *table, int column);

/* Decimals that show every time of a plan. */
int table_time_decimals(const struct problem *problem, const struct plan *plan);
/* "Rabbits and foxes, Case 1" */
void table_add_title(const struct problem *problem, struct buffer *out);
/* "0 to 80 years", or "0 until y < 0" */
void table_add_span(const struct problem *problem, int digits, struct buffer *out);
/* "Euler, step 0.1, t from 0 to 80 years" */
void table_add_summary(const struct problem *problem, struct buffer *out);
/* The title, a colon and the summary. */
void table_add_caption(const struct problem *problem, struct buffer *out);

#endif
