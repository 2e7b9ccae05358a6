/* References to cells and ranges, as .xlsx and .ods files spell them. */
#ifndef SPREADSHEET_CELLS_FORMULA_REFERENCE_H
#define SPREADSHEET_CELLS_FORMULA_REFERENCE_H

#include "spreadsheet/cells/spreadsheet.h"

/* A reference as it is written, so its rows and columns are never offsets. The caller frees
 * `sheet`, which is empty where the reference names none. */
struct written_reference {
    struct buffer sheet;
    struct cell_reference from, to;
    bool is_range;
};

bool formula_is_name_character(char character);
/* Reads what is between the quote at *text and its match, in which a doubled quote stands for one.
 */
bool formula_read_quoted(const char **text, struct buffer *out);

/* Each of these moves *text past what it reads, if it succeeds. */
/* Sheet1! or 'My sheet'! */
bool reference_read_sheet(const char **text, struct written_reference *reference);
/* $A$1, A1:B2, A:A or 1:2 */
bool reference_read_cells(const char **text, struct written_reference *reference);
/* OpenDocument's .A1 or $Sheet1.A1:.B2, without the square brackets */
bool reference_read_open(const char **text, struct written_reference *reference);

/* The row and column of a whole text such as "B12". */
bool address_read(const char *text, struct address *at);

#endif
