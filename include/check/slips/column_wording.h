/* Words a slip that is filled down a column, with the right formula in the sheet's own references.
 * row_wording.h words one that is in some rows only. */
#ifndef CHECK_SLIPS_COLUMN_WORDING_H
#define CHECK_SLIPS_COLUMN_WORDING_H

#include "check/slips/stage_repair.h"
#include "check/slips/table_remarks.h"

/* `cell` and `right` are places in the step's graph: the wrong cell, and what it should hold. */
void column_wording_add(struct table_layout *layout, struct table_step *step, int cell, int right,
                        const char *words, struct table_remarks *remarks);
/* A wrong stage, or a wrong weighing of the stages. */
void column_wording_add_stage(struct table_layout *layout, struct table_step *step,
                              const struct stage_repairs *repairs, const struct repair *repair,
                              struct table_remarks *remarks);

#endif
