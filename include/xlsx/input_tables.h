/* The points of a model's input functions, at the top of the Data sheet, and the formula that looks
 * a value up there. Where they stand follows from the model alone. */
#ifndef XLSX_INPUT_TABLES_H
#define XLSX_INPUT_TABLES_H

#include "language/lookup.h"
#include "xlsx/inputs.h"

/* Before any case's sheet is named, and any other rows of the Data sheet are reserved. Like the
 * next, it does nothing for a model with no input function. */
void input_tables_reserve(struct book *book);
/* Adds to the inputs some sums that change with any point. */
void input_tables_watch(struct book *book, struct inputs *watched);
/* How a spreadsheet spells an input function or its slope: as in struct builtin, with ~ for each $
 * of a cell's address. */
void input_tables_add_spelling(const struct model *model, const struct builtin *builtin,
                               struct buffer *out);

#endif
