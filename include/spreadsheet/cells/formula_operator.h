/* A spreadsheet's operators, and how tightly each binds. All of them group from the left. */
#ifndef SPREADSHEET_CELLS_FORMULA_OPERATOR_H
#define SPREADSHEET_CELLS_FORMULA_OPERATOR_H

#include "spreadsheet/cells/spreadsheet.h"

/* Unlike in mathematics, a minus sign before an operand binds more tightly than a power. */
enum formula_binding {
    BINDS_AS_COMPARISON,
    BINDS_AS_JOIN,
    BINDS_AS_SUM,
    BINDS_AS_PRODUCT,
    BINDS_AS_POWER,
    BINDS_AS_SIGN,
    BINDS_AS_OPERAND,
};

struct formula_operator {
    const char *symbol;
    enum formula_kind kind;
    enum formula_binding binding;
};

/* The operator that the text starts with, and the one between a formula's two operands; or NULL. */
const struct formula_operator *formula_operator_at(const char *text);
const struct formula_operator *formula_operator_of(const struct formula *formula);

#endif
