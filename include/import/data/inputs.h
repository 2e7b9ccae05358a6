/* Builds a model whose input functions have yet to get their data, so that a table's headings can
 * be read against it. For src/import only. */
#ifndef IMPORT_DATA_INPUTS_H
#define IMPORT_DATA_INPUTS_H

#include "language/model/model.h"
#include "spreadsheet/cells/spreadsheet.h"

/* The model, for the caller to free, with data that stand in for each name that is used but not
 * defined, and that the workbook may give. `awaited` gets those names. NULL if no such data help;
 * the error is then the model's own. */
struct model *data_inputs_parse(const char *text, const struct spreadsheet *book,
                                struct lines *awaited, struct error *error);

#endif
