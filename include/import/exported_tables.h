/* Where an exported workbook keeps the points of its input functions, and reading them back. Each
 * function has a block of columns on one sheet, in the order of model->lookups. */
#ifndef IMPORT_EXPORTED_TABLES_H
#define IMPORT_EXPORTED_TABLES_H

#include "language/model.h"

struct spreadsheet;

#define EXPORTED_TABLES_SHEET "Inputs"

/* Rows and columns count from 0. A block's last column is left empty. */
enum {
    EXPORTED_TIME_COLUMN,
    EXPORTED_VALUE_COLUMN,
    EXPORTED_SLOPE_COLUMN,
    EXPORTED_BLOCK_WIDTH = 4
};
enum { EXPORTED_POINTS_ROW = 7 };

/* The model's text with the points of one input function as the workbook now has them, for the
 * caller to free. NULL where they are unchanged, or no longer in their place. */
char *exported_tables_take(const struct spreadsheet *book, const struct model *model, int index);

#endif
