/* Where an input function's points stand on the Data sheet, which follows from the model alone, and
 * the formula that looks a value up there. */
#ifndef XLSX_FORMULAS_INPUT_PLACE_H
#define XLSX_FORMULAS_INPUT_PLACE_H

#include "language/expr/lookup.h"
#include "language/model/model.h"

/* Of its section, with the title and headings. */
long input_place_rows(const struct lookup *lookup);
/* The row, from 0. */
long input_place_first_point(const struct model *model, const struct lookup *lookup);
/* How a spreadsheet spells an input function or its slope: as in struct builtin, with ~ for each $
 * of a cell's address. */
void input_place_add_spelling(const struct model *model, const struct builtin *builtin,
                              struct buffer *out);

#endif
