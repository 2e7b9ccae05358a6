/* Measurements from a CSV, TSV, .xlsx or .ods file, as "data NAME:" lines in a model's text. */
#ifndef IMPORT_DATA_TABLE_H
#define IMPORT_DATA_TABLE_H

#include "import/data/file.h"
#include "language/model/model.h"

/* The model's text with the file's data in place of any that it had for the same names, for the
 * caller to free and to parse. It takes text because a model that lacks its input functions cannot
 * be built yet. `section` is the case that the data are for, or SECTION_SHARED for all of them.
 * What was assumed or left out gets a note. NULL on an error, which names the line or the cell but
 * not the path; one that is located is a fault of the model's own, in `text`. */
char *data_table_apply(const char *text, int section, const char *path, struct lines *notes,
                       struct error *error);
/* The same for a file that is open already. */
char *data_table_apply_file(const char *text, int section, const struct data_file *file,
                            struct lines *notes, struct error *error);

#endif
