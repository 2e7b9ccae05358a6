/* Finds the columns of a sheet that carry a value from row to row: each has a starting value, and
 * below it cells that depend on the one above, directly or through helper columns. The caller frees
 * the list's items. */
#ifndef CHECK_RECOVER_STATE_COLUMNS_H
#define CHECK_RECOVER_STATE_COLUMNS_H

#include "spreadsheet/cells/spreadsheet.h"

struct state_column {
    int column;
    int first_row, last_row;
};

struct state_columns {
    struct state_column *items; /* from the top, then from the left */
    size_t count;
};

struct state_columns state_columns_find(const struct spreadsheet *book, int sheet);

#endif
