/* Holds a table of formulas to the problem set: its equations, parameters, starting values, step
 * and method. */
#ifndef CHECK_MARK_FORMULA_MARKING_H
#define CHECK_MARK_FORMULA_MARKING_H

#include "check/mark/departures.h"
#include "check/mark/sheet_check.h"

/* With departures->checked, which must be the check's, it gives the final values too. */
void formula_marking_hold(struct sheet_check *check, struct departures *departures,
                          struct progress *progress);

#endif
