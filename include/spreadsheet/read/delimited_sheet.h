/* Delimited text as a workbook of one sheet, which the caller frees with spreadsheet_free. It is
 * NULL on an error, which does not repeat the path. */
#ifndef SPREADSHEET_READ_DELIMITED_SHEET_H
#define SPREADSHEET_READ_DELIMITED_SHEET_H

#include "spreadsheet/cells/spreadsheet.h"

/* With its cells where a spreadsheet would put them. A number that is a guess gets a note, and with
 * `other_guess` the less likely of its two readings. */
struct spreadsheet *delimited_sheet_read(const char *path, bool other_guess, struct lines *notes,
                                         struct error *error);
/* With every cell as its text, and a row for each line, for a caller that reads the numbers once it
 * knows which are its table's. */
struct spreadsheet *delimited_sheet_read_texts(const char *path, char *delimiter,
                                               struct error *error);
/* The same from memory, for the fuzzer. */
struct spreadsheet *delimited_sheet_parse_texts(const char *text, char *delimiter,
                                                struct error *error);

#endif
