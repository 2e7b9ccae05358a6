/* Evaluates one formula, telling numbers, texts and errors apart. Results borrow their texts from
 * the workbook. */
#ifndef SPREADSHEET_CELLS_FORMULA_EVALUATION_H
#define SPREADSHEET_CELLS_FORMULA_EVALUATION_H

#include "spreadsheet/cells/spreadsheet.h"

/* Of two that are not values, the later kind prevails. */
enum result_kind {
    RESULT_EMPTY,
    RESULT_NUMBER,
    RESULT_TEXT,
    RESULT_ERROR,   /* a spreadsheet would show one too */
    RESULT_UNKNOWN, /* it cannot be calculated here */
};

struct formula_result {
    enum result_kind kind;
    double number;
    const char *text;
};

struct formula_evaluation {
    const struct spreadsheet *book;
    struct address at;
    /* Asked before a formula's cell is read, if it is set. False makes that value unknown. */
    bool (*is_ready)(void *context, const struct spreadsheet_cell *cell);
    void *context;
    bool plain_remainders; /* MOD is that of floating point, with no rounding hidden */
    /* The work that is still allowed, in parts of formulas and in cells of ranges. They are apart
     * so that a column of running totals cannot keep the rest from being calculated. */
    long parts_left, range_cells_left;
};

struct formula_result formula_evaluate(struct formula_evaluation *evaluation,
                                       const struct formula *formula);
/* Were it at `at`, from the values that the cells have. An empty cell is 0. NaN for an error, a
 * text or an unknown function. */
double formula_value(const struct spreadsheet *book, const struct formula *formula,
                     struct address at);

#endif
