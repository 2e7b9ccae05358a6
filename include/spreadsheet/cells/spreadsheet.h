/* Someone's workbook in memory: its cells, their formulas as trees, and their values. The workbook
 * owns all of it. Sheets, rows and columns count from 0. */
#ifndef SPREADSHEET_CELLS_SPREADSHEET_H
#define SPREADSHEET_CELLS_SPREADSHEET_H

#include "base/error.h"

enum { SPREADSHEET_ROWS = 1 << 20, SPREADSHEET_COLUMNS = 1 << 14 };

struct address {
    int sheet, row, column;
};

/* A part that is not fixed is held as an offset from the formula's own cell, so that a formula and
 * its filled-down copies are the same tree. */
struct cell_reference {
    int sheet, row, column;
    bool fixed_row, fixed_column;
    const char *name; /* the defined name that it was typed as, or NULL */
};

enum formula_kind {
    FORMULA_NUMBER, /* also TRUE and FALSE; 5% is 5/100 */
    FORMULA_TEXT,
    FORMULA_CELL,
    FORMULA_RANGE,
    FORMULA_NEGATE, /* a plus sign before an operand is dropped */
    FORMULA_ADD,
    FORMULA_SUBTRACT,
    FORMULA_MULTIPLY,
    FORMULA_DIVIDE,
    FORMULA_POWER,
    FORMULA_CALL,    /* also the comparisons and &, named "<", "<=", "=", "<>", "&" and so on */
    FORMULA_UNKNOWN, /* an error value, a link to another file, or what could not be parsed */
};

struct formula {
    enum formula_kind kind;
    double number;
    const char *text; /* of a text or an unknown; a call's name, in capitals and without _xlfn. */
    /* `to` is a range's other corner. A number that was typed as a defined name has `from.name`. */
    struct cell_reference from, to;
    const struct formula *const *operands;
    int operand_count;
    bool bracketed; /* as typed, which tells (-x)^2 from -x^2 */
};

/* A date or a clock time is a number of days, which only its format tells from any other. */
enum shown_as { SHOWN_AS_NUMBER, SHOWN_AS_DATE, SHOWN_AS_CLOCK };

struct spreadsheet_cell {
    struct address at;
    unsigned char shown_as; /* an enum shown_as, in a byte since cells come by the million */
    bool uncalculated;      /* its formula could not be calculated, so its value is the file's */
    /* NaN unless it is a number. A formula's is calculated afresh; the file's cached value stands
     * in only where that cannot be done, or where the two have drifted apart by rounding. */
    double value;
    const char *text; /* where the value is text, else NULL */
    /* NULL for a typed value. Cells whose formulas are copies of each other share the pointer. */
    const struct formula *formula;
};

struct spreadsheet_sheet {
    const char *name;
    struct spreadsheet_cell *cells; /* those that are not empty, by row and then by column */
    size_t cell_count;
    const uint32_t *row_starts; /* in `cells`, of the first `indexed_rows` rows and the next */
    int indexed_rows;
};

struct spreadsheet {
    struct arena arena;
    struct spreadsheet_sheet *sheets;
    int sheet_count;
};

void spreadsheet_free(struct spreadsheet *book);
/* NULL for an empty cell, or an address off the sheet. */
const struct spreadsheet_cell *spreadsheet_cell(const struct spreadsheet *book, struct address at);
/* NaN unless the cell holds a number. */
double spreadsheet_value(const struct spreadsheet *book, struct address at);
/* The index of the sheet's first cell at or after this place, which may be its `cell_count`. */
size_t spreadsheet_seek(const struct spreadsheet_sheet *sheet, int row, int column);
bool address_is_on_sheet(struct address at);
/* Where a reference leads, in a formula that stands at `from`. */
struct address reference_target(const struct cell_reference *reference, struct address from);

#endif
