/* Writes what a stepping table computes as case text, with names from its headings and labels. */
#ifndef CHECK_SLIPS_TABLE_MODEL_H
#define CHECK_SLIPS_TABLE_MODEL_H

#include "check/recover/table_step.h"
#include "check/slips/table_remarks.h"

/* Fills in the table's variables and model, in the remarks' arena; its method must be set. False if
 * the text is no model. */
bool table_model_write(const struct table_layout *layout, const struct table_step *step,
                       const struct table_remarks *remarks, struct stepping_table *table);

#endif
