/* Finds a step that is forgotten or doubled on every row. */
#ifndef CHECK_SLIPS_STEP_SLIPS_H
#define CHECK_SLIPS_STEP_SLIPS_H

#include "check/recover/table_step.h"
#include "check/slips/table_remarks.h"

/* Returns the method that the table is once that is mended, having added the slips; else NULL. */
const char *step_slips_find(struct table_layout *layout, struct table_step *step,
                            struct table_remarks *remarks);

#endif
