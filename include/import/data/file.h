/* Opens a file of data as a workbook. A text file becomes one sheet of texts, with a row for each
 * of its lines.  */
#ifndef IMPORT_DATA_FILE_H
#define IMPORT_DATA_FILE_H

#include "spreadsheet/cells/spreadsheet.h"

/* The caller frees the book, which is NULL after an error. */
struct data_file {
    const char *name; /* for notes */
    struct spreadsheet *book;
    char delimiter; /* 0 for a workbook */
};

struct data_file data_file_read(const char *path, struct error *error);
/* The same from memory, for the fuzzer. */
struct data_file data_file_parse(const char *name, const char *text, struct error *error);

#endif
