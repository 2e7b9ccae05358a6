/* Checks a table of formulas by running the model that was recovered from it: whether that gives
 * the sheet's rows, what the slips do to the final answer, and how far the method is from the
 * truth. */
#ifndef CHECK_MARK_SHEET_CHECK_H
#define CHECK_MARK_SHEET_CHECK_H

#include "check/mark/checked_table.h"

/* All of that, on the table's own terms. The caller frees it with checked_table_free. If it is
 * cancelled, the final values are missing. */
struct checked_table *sheet_check_table(const struct spreadsheet *book,
                                        const struct stepping_table *table,
                                        struct progress *progress);

/* The same in parts, for holding the table to a problem in between. It borrows the workbook. */
struct sheet_check {
    const struct spreadsheet *book;
    struct checked_table *checked;
    struct model *model;
    struct problem *problem; /* NULL where the table's model cannot be run; a note says why */
    long steps;
};

struct sheet_check sheet_check_open(const struct spreadsheet *book,
                                    const struct stepping_table *table);
/* The cell of a variable, so many steps on. */
struct address sheet_check_cell(const struct sheet_check *check, long step, int variable);
/* Gives the final values by the table's own model. */
void sheet_check_measure(struct sheet_check *check, struct progress *progress);
/* Hands over the result, and frees the rest. */
struct checked_table *sheet_check_close(struct sheet_check *check);

#endif
