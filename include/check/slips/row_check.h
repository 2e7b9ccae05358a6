/* Holds every row of a table to the step that was read from one of them. */
#ifndef CHECK_SLIPS_ROW_CHECK_H
#define CHECK_SLIPS_ROW_CHECK_H

#include "check/recover/table_step.h"
#include "check/slips/table_remarks.h"

/* Whether the step from `row` has the formulas of this one. */
bool row_check_agrees(struct table_layout *layout, const struct table_step *step, int row);
/* Adds a remark for each run of cells that depart from it, from the step at `first_row` on. */
void row_check_all(struct table_layout *layout, const struct table_step *step, int first_row,
                   struct table_remarks *remarks);

#endif
