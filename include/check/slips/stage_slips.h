/* Finds the slips that are the same on every row: in a stage, or in how the step is used. */
#ifndef CHECK_SLIPS_STAGE_SLIPS_H
#define CHECK_SLIPS_STAGE_SLIPS_H

#include "check/recover/table_step.h"
#include "check/slips/table_remarks.h"

/* For a readable step with no method. Returns the method that it was meant to be, with a slip for
 * each cell to mend; or NULL, with a note, where it may be right as it stands. */
const char *stage_slips_find(struct table_layout *layout, struct table_step *step,
                             struct table_remarks *remarks);

#endif
