/* Writes the points of a model's input functions, at the top of the Data sheet. */
#ifndef XLSX_DATA_INPUT_TABLES_H
#define XLSX_DATA_INPUT_TABLES_H

#include "xlsx/book/inputs.h"

/* Before any case's sheet is named, and any other rows of the Data sheet are reserved. Like the
 * next, it does nothing for a model with no input function. */
void input_tables_reserve(struct book *book);
/* Adds to the inputs some sums that change with any point. */
void input_tables_watch(struct book *book, struct inputs *watched);

#endif
