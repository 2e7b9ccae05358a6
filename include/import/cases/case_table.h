/* Cases from a CSV or TSV file, one to a row, as a spreadsheet saves it. */
#ifndef IMPORT_CASES_CASE_TABLE_H
#define IMPORT_CASES_CASE_TABLE_H

#include "language/model/model.h"

/* The model's text with these cases in place of its own, for the caller to free. NULL on an error,
 * whose place is in `table`. Each column of remarks that it skips gets a note; `is_method` tells
 * them from a column of methods. */
char *case_table_apply(const struct model *model, const char *table,
                       bool (*is_method)(const char *name), struct lines *notes,
                       struct error *error);
/* A case's name as it looks: with an ordinary space for each no-break or other special one. */
const char *case_table_plain_name(const char *name, struct arena *arena);

#endif
