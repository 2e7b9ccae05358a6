/* The sheet that holds the points of a model's input functions, and the formula that looks a value
 * up there. import/exported_tables.h lays the sheet out. */
#ifndef XLSX_INPUT_TABLES_H
#define XLSX_INPUT_TABLES_H

#include "language/lookup.h"
#include "xlsx/inputs.h"

/* Does nothing for a model with no input function. Adds to `watched` some sums that change with any
 * point. */
void input_tables_write(struct book *book, struct inputs *watched);
/* How a spreadsheet spells an input function or its slope, with ~ for each $ of a cell's address;
 * else as in struct builtin. */
void input_tables_add_spelling(const struct builtin *builtin, struct buffer *out);

#endif
