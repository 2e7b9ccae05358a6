/* Words a slip that is filled down a column, with the right formula in the sheet's own references.
 * It keeps nothing. */
#ifndef CHECK_SLIPS_COLUMN_SLIP_H
#define CHECK_SLIPS_COLUMN_SLIP_H

#include "check/recover/table_step.h"
#include "check/slips/table_remarks.h"

/* `cell` and `right` are places in the step's graph: the wrong cell, and what it should hold. */
void column_slip_add(struct table_layout *layout, struct table_step *step, int cell, int right,
                     const char *words, struct table_remarks *remarks);

#endif
