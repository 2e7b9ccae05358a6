/* Reads a formula as an .xlsx or .ods file holds it. The tree is the scope's pool's. */
#ifndef SPREADSHEET_CELLS_FORMULA_PARSER_H
#define SPREADSHEET_CELLS_FORMULA_PARSER_H

#include "spreadsheet/cells/formula_scope.h"

/* `text` is without its =. What cannot be parsed comes back whole, as a FORMULA_UNKNOWN. */
const struct formula *formula_parse(struct formula_scope *scope, const char *text,
                                    struct address at);
/* For a formula that is not to be calculated, such as an array's. */
const struct formula *formula_unknown(struct formula_scope *scope, const char *text);

#endif
