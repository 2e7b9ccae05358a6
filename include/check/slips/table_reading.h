/* Reads some state columns as one stepping table: finds its step, the row that shows best what it
 * means, and then all that departs from that. */
#ifndef CHECK_SLIPS_TABLE_READING_H
#define CHECK_SLIPS_TABLE_READING_H

#include "check/recover/stepping_table.h"
#include "check/recover/table_step.h"

enum reading {
    READING_NO_STEP, /* a running total or the like, and no concern of ours */
    READING_FAILED,
    READING_DOUBTFUL, /* no row is a textbook method */
    READING_SOUND,
};

/* Fills in the layout's step and time. The caller frees the step's graph in every case. */
enum reading table_reading_start(struct table_layout *layout, struct table_step *step);
/* Adds the table to the list, or a note that says why it could not be read. */
void table_reading_finish(struct table_layout *layout, struct table_step *step,
                          enum reading reading, struct stepping_tables *tables);

#endif
