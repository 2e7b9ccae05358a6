/* Evaluates an expanded tree as a spreadsheet does its formula. A spreadsheet has no infinity: what
 * leaves the finite numbers is an error, here NaN, and so is all that uses it. A recalculation
 * borrows what it points to. */
#ifndef XLSX_FORMULAS_RECALCULATION_H
#define XLSX_FORMULAS_RECALCULATION_H

#include "language/model/evaluate.h"

enum arithmetic {
    /* Doubles, as in LibreOffice and Excel, by spreadsheet/cells/arithmetic.h. */
    ARITHMETIC_DOUBLE,
    /* Long doubles, as in some builds of Gnumeric, and functions that differ in their last bit. */
    ARITHMETIC_WIDE,
};

enum { RECALCULATION_REMEMBERED = 64 };

struct recalculation {
    enum arithmetic arithmetic;
    const struct dual *constants; /* by symbol */
    const long double *cells;     /* by slot */
    struct {
        double number;
        long double read;
    } remembered[RECALCULATION_REMEMBERED]; /* starts as zeros */
};

/* Functions that only a spreadsheet has. The first gives its first operand, or its second where
 * that is an error. The other gives 1 for a number and 0 for an error. */
extern const struct builtin recalculation_if_error, recalculation_is_number;

/* What it makes of the digits of a number. */
long double recalculation_read(struct recalculation *self, double number);
long double recalculation_evaluate(struct recalculation *self, const struct expr *expr);

#endif
