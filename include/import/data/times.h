/* The times of a table of data, from numbers, dates or clock times. For src/import only. */
#ifndef IMPORT_DATA_TIMES_H
#define IMPORT_DATA_TIMES_H

#include "import/data/rows.h"

/* One for each row, of which there are some, into zeroed memory. Dates become days from the first,
 * and clock times take the model's unit. */
bool data_times_read(struct data_reading *reading, const struct data_column *column,
                     const struct data_rows *rows, double *times);

#endif
