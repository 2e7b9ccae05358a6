/* Reads a workbook from an .xlsx, .xlsm or .ods file, which it knows by its content. */
#ifndef SPREADSHEET_READ_SPREADSHEET_FILE_H
#define SPREADSHEET_READ_SPREADSHEET_FILE_H

#include "spreadsheet/cells/spreadsheet.h"

/* Whether the file is for spreadsheet_read, if only to be told why it cannot be read. */
bool spreadsheet_is_file(const char *path);
/* NULL if it fails; otherwise the caller frees it. Errors do not repeat the path. */
struct spreadsheet *spreadsheet_read(const char *path, struct error *error);

#endif
