/* The formula of each column of a run's table, as a pattern for formula_fill to give a row. The
 * patterns live in the book's arena. */
#ifndef XLSX_RUN_COLUMN_PATTERN_H
#define XLSX_RUN_COLUMN_PATTERN_H

#include "xlsx/formulas/expansion.h"
#include "xlsx/run/inputs.h"

/* What a column is written from; column_tree.h makes them. */
struct column_tree {
    /* By the kind of row that its slots belong to. NULL for the row's number, time and step. */
    const struct expr *of[ROW_KINDS];
    bool from_previous_row;
    double size; /* the largest magnitude in the column */
};

/* By column, with NULL for a column of constants. They serve a row of that kind and the step
 * from it. A formula that a spreadsheet would refuse fails the book. */
const char **column_patterns(const struct table *table, const struct column_tree *trees,
                             const struct run_inputs *inputs, int row_kind);
/* The kind of a row of a finished run. */
int column_pattern_row_kind(const struct run *run, long row);

/* Whether a spreadsheet would take an expanded tree as a formula of the table, wherever the inputs
 * come to stand. */
bool column_pattern_fits(const struct book *book, const struct table *table,
                         const struct expr *expr, struct error *error);

/* Whether the formula of the time has a ROUND. */
bool column_pattern_rounds_time(const struct model *model, const struct plan *plan);

#endif
