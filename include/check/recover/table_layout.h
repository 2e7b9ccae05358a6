/* Where a stepping table lies on its sheet, and what each column near it holds. It borrows the
 * workbook. */
#ifndef CHECK_RECOVER_TABLE_LAYOUT_H
#define CHECK_RECOVER_TABLE_LAYOUT_H

#include "spreadsheet/cells/spreadsheet.h"

enum { LAYOUT_MOST_VARIABLES = 64 };

enum column_kind {
    COLUMN_NONE, /* too few of the table's rows have a number there */
    COLUMN_CONSTANT,
    COLUMN_CLOCK, /* it grows by the same amount on each row */
    COLUMN_VARYING,
};

struct column_profile {
    int column;
    enum column_kind kind;
    double rise; /* of a clock, from row to row */
    bool typed;  /* most of its cells are numbers, not formulas */
};

/* A step that is typed into the formulas as a number can be told only by where it stands. */
enum step_form {
    STEP_UNKNOWN,
    STEP_IN_CELL,
    STEP_TYPED_IN_STAGES, /* wherever something is added to a variable or to the time */
    STEP_TYPED_ONCE,      /* only in the new value */
};

struct table_layout {
    const struct spreadsheet *book;
    int sheet, first_row, last_row;
    int columns[LAYOUT_MOST_VARIABLES]; /* of the variables */
    int count;
    enum step_form step_form;
    struct address step_cell;
    bool backwards; /* that cell holds minus the step */
    double step, start;
    int time_column;                 /* or -1 */
    struct column_profile *profiles; /* owned; made as they are asked for */
    size_t profile_count;
};

void table_layout_free(struct table_layout *layout);
const struct spreadsheet_cell *table_layout_cell(const struct table_layout *layout, int row,
                                                 int column);
/* NaN unless the cell holds a number. */
double table_layout_value(const struct table_layout *layout, int row, int column);
/* The variable in that column, or -1. */
int table_layout_variable(const struct table_layout *layout, int column);
double table_layout_time(const struct table_layout *layout, int row);
struct column_profile table_layout_profile(struct table_layout *layout, int column);
/* Whether a reference from `at` is to a cell of the table's rows, and so should move down with
 * them. Any other is to a parameter. */
bool table_layout_slides(struct table_layout *layout, const struct cell_reference *reference,
                         struct address at);
/* The text `rows_up` above the starting row, or "". */
const char *table_layout_heading(const struct table_layout *layout, int column, int rows_up);
/* The text that names a parameter: beside it, or above it. "" if there is none. */
const char *table_layout_label(const struct table_layout *layout, struct address at);

bool same_address(struct address a, struct address b);
/* Equal but for the rounding of a long sum, or of a number typed in decimals. */
bool nearly_equal(double a, double b);

#endif
