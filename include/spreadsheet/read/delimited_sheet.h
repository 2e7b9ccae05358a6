/* A CSV or TSV file as a workbook of one sheet, with its cells where a spreadsheet would put them.
 */
#ifndef SPREADSHEET_READ_DELIMITED_SHEET_H
#define SPREADSHEET_READ_DELIMITED_SHEET_H

#include "spreadsheet/cells/spreadsheet.h"

/* NULL on error, which does not repeat the path. The caller frees it with spreadsheet_free. */
struct spreadsheet *delimited_sheet_read(const char *path, struct error *error);
/* The same with every cell as its text, and a row for each line, for a caller that reads the
 * numbers itself. */
struct spreadsheet *delimited_sheet_of_texts(const char *text, char delimiter, struct error *error);

#endif
