/* Which lines of a table hold a column's data, and what its numbers are. The caller frees `lines`.
 * For src/import only. */
#ifndef IMPORT_DATA_ROWS_H
#define IMPORT_DATA_ROWS_H

#include "import/data/columns.h"

/* What reading the columns of one table shares. It borrows all of this. */
struct data_reading {
    const struct model *model;
    struct data_layout *layout;
    const struct data_column *cases; /* the column that names each line's case, or NULL */
    const char *case_name;           /* of the one that is wanted, or NULL */
    struct decimal_evidence evidence;
    bool *columns_for; /* by symbol: the table has data for it */
    struct lines *notes;
    struct error *error;
};

struct data_rows {
    const struct data_line **lines; /* each has a time, though perhaps no value */
    size_t count;
};

void data_rows_find_decimal_mark(struct data_reading *reading, const struct data_columns *columns);
bool data_rows_find(struct data_reading *reading, const struct data_column *column,
                    struct data_rows *rows);
bool data_rows_number(struct data_reading *reading, const struct data_column *column,
                      const struct data_cell *cell, double *value);

#endif
