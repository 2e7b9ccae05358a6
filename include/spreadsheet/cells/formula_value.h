/* What a spreadsheet's formulas come to. */
#ifndef SPREADSHEET_CELLS_FORMULA_VALUE_H
#define SPREADSHEET_CELLS_FORMULA_VALUE_H

#include "spreadsheet/cells/spreadsheet.h"

/* Were it at `at`, from the values that the cells have. An empty cell is 0. NaN for an error, a
 * text or an unknown function. */
double formula_value(const struct spreadsheet *book, const struct formula *formula,
                     struct address at);
/* A FORMULA_CALL's function, of plain numbers. NaN if it is unknown or does not take them. */
double formula_call(const char *name, const double *arguments, int count);

#endif
