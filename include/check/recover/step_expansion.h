/* Follows the formulas of a table's new values back, through its helper cells, to the row before.
 * The caller frees the graph. */
#ifndef CHECK_RECOVER_STEP_EXPANSION_H
#define CHECK_RECOVER_STEP_EXPANSION_H

#include "check/recover/step_graph.h"

/* The step from `row` to the next, with its terms evaluated on that row. */
struct step_graph step_expand(struct table_layout *layout, int row);
/* Whether this is -x^2 as typed, which a spreadsheet reads as (-x)^2. The graph has -(x^2). */
bool formula_squares_its_minus(const struct formula *formula);

#endif
