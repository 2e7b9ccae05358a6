/* How an exported workbook lays out the points of its input functions, and reading them back. Each
 * function has a block of rows on the Data sheet, which is known by its title. */
#ifndef SPREADSHEET_EXPORTED_TABLES_H
#define SPREADSHEET_EXPORTED_TABLES_H

#include "language/model/model.h"

struct spreadsheet;

#define EXPORTED_TABLES_SHEET "Data"

enum { EXPORTED_TIME_COLUMN, EXPORTED_VALUE_COLUMN, EXPORTED_SLOPE_COLUMN };
enum { EXPORTED_ROWS_ABOVE_POINTS = 4 }; /* from the title on */

/* "Input function f(t)" */
void exported_tables_add_title(const struct model *model, const struct lookup *lookup,
                               struct buffer *out);
/* The model's text with the points of one input function as the workbook now has them, for the
 * caller to free. NULL where they are unchanged, or cannot be found. */
char *exported_tables_take(const struct spreadsheet *book, const struct model *model, int index);

#endif
