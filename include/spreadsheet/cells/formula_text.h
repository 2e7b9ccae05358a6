/* Addresses and formulas as a spreadsheet shows them. */
#ifndef SPREADSHEET_CELLS_FORMULA_TEXT_H
#define SPREADSHEET_CELLS_FORMULA_TEXT_H

#include "spreadsheet/cells/spreadsheet.h"

struct address_text {
    char text[16];
};

/* "AB", and "AB12" */
struct address_text column_letters(int column);
struct address_text address_text(struct address at);
/* As it would be typed at `at`, without the =. Brackets that were typed are kept, and any others
 * that a spreadsheet needs are added. */
void formula_add_text(const struct spreadsheet *book, const struct formula *formula,
                      struct address at, struct buffer *out);

#endif
