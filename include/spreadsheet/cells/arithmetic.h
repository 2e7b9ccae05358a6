/* A spreadsheet's arithmetic, where it is not plain floating point: it hides the rounding beyond
 * the 15 digits that it shows. The rules are LibreOffice's. They serve both to calculate other
 * people's formulas and to foresee what becomes of our own. */
#ifndef SPREADSHEET_CELLS_ARITHMETIC_H
#define SPREADSHEET_CELLS_ARITHMETIC_H

#include "language/expr/builtin.h"

/* A sum that nearly cancels is zero, as 0.3 - 3*0.1 is. */
double arithmetic_add(double x, double y);
/* -1, 0 or 1. Numbers whose difference is zero in that way are equal. */
int arithmetic_compare(double x, double y);
/* INT(0.3/0.1) is 3. */
double arithmetic_floor(double x);
/* A built-in function by these rules, so that MOD(0.6, 0.2) is 0. */
double arithmetic_apply(const struct builtin *builtin, double x, double y);
/* To so many decimals, where `rounding` does it to none. ROUND(1.005, 2) is 1.01. */
double arithmetic_round(double (*rounding)(double), double x, double decimals);

#endif
