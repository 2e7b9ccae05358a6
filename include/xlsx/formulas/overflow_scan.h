/* Finds where the values of a run take an expanded tree into trouble that the table comes through
 * and a spreadsheet would not. What each operation has met is kept in its node's `troubles`. */
#ifndef XLSX_FORMULAS_OVERFLOW_SCAN_H
#define XLSX_FORMULAS_OVERFLOW_SCAN_H

#include "language/model/evaluate.h"

enum trouble {
    /* Its value was infinite. */
    TROUBLE_ABOVE = 1 << 0,
    TROUBLE_BELOW = 1 << 1,
    /* It was infinite, or a divisor not far from it, and yet what used it was finite. */
    TROUBLE_ABSORBED = 1 << 2,
    /* A power, sech or gamma was too small for a double, or not far from it. */
    TROUBLE_VANISHES = 1 << 3,
    /* A remainder that MOD refuses. */
    TROUBLE_QUOTIENT = 1 << 4,
    /* atan2 at the origin; and on its cut or there, where the sign of a zero gave it pi or -pi. */
    TROUBLE_ORIGIN = 1 << 5,
    TROUBLE_ORIGIN_PI = 1 << 6,
    TROUBLE_ORIGIN_MINUS_PI = 1 << 7,
    TROUBLE_CUT_MINUS_PI = 1 << 8,
};

/* Evaluates the tree with infinities, as the table does, and adds to what its nodes have met. */
double overflow_scan_evaluate(struct expr *expr, const struct dual *constants, const double *slots);
/* Whether the node has met any of these troubles. */
bool overflow_scan_met(const struct expr *expr, int troubles);

#endif
