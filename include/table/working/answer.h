/* Marks the value that a student typed for a cell, and says why a wrong one is wrong. */
#ifndef TABLE_WORKING_ANSWER_H
#define TABLE_WORKING_ANSWER_H

#include "base/number_format.h"
#include "table/rows/table.h"

struct question {
    const struct table *table;
    long row;
    int column;
    const struct number_format *shown; /* by column: how the cells to work from are written */
};

/* Whether a student can work the cell out: it is not given, nor empty, nor the exact solution. */
bool answer_is_wanted(const struct table *table, long row, int column);
/* True if it is right; else the error says why not. The run must have reached the row below the
 * cell, if it has one. */
bool answer_mark(const struct question *question, const char *typed, struct error *error);

#endif
