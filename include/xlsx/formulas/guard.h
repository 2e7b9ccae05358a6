/* Rewrites a scanned tree (xlsx/formulas/overflow_scan.h) so that its formula comes through the
 * troubles that it met, as IFERROR(1/(1+EXP(x)),0) does. What met none stays as it was typed. */
#ifndef XLSX_FORMULAS_GUARD_H
#define XLSX_FORMULAS_GUARD_H

#include "language/expr/expr.h"

/* A new tree in the arena; the given one is left as it is. */
struct expr *guard_tree(struct arena *arena, const struct expr *expr);
/* Whether a guard in the tree takes an error for an infinity. */
bool guard_catches_errors(const struct expr *expr);

#endif
