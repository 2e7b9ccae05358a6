/* Words a run of cells that depart from their column's pattern, as what it most likely is: a slip,
 * a change that was meant, or neither for sure. column_wording.h words a slip that is on every row.
 */
#ifndef CHECK_SLIPS_ROW_WORDING_H
#define CHECK_SLIPS_ROW_WORDING_H

#include "check/recover/table_step.h"
#include "check/slips/table_remarks.h"

struct row_departure {
    const struct formula *pattern;       /* in force */
    const struct formula *first_pattern; /* that of the step's graph, before any change */
    struct address at;                   /* the first of them */
    int last_row;
    int step_row; /* that the step which uses the first one starts from */
    bool to_end;  /* it goes on to the table's last step */

    double expected;
};

/* True if they begin a new phase, so that theirs is the pattern from here on. */
bool row_wording_add(struct table_layout *layout, const struct table_step *step,
                     const struct row_departure *departure, struct table_remarks *remarks);

#endif
