/* Gathers what is to be said of one table, and the changes that its model must make. The texts are
 * in the arena that it borrows. */
#ifndef CHECK_SLIPS_TABLE_REMARKS_H
#define CHECK_SLIPS_TABLE_REMARKS_H

#include "check/recover/stepping_table.h"
#include "check/recover/table_layout.h"

/* From a row on, a parameter has a new value, or a variable is moved by an amount. */
struct table_change {
    int row;
    int variable; /* or -1 */
    int place;    /* of the parameter or number, in the step's graph */
    double value;
};

struct table_remarks {
    struct arena *arena;
    struct sheet_remark *items;
    size_t count;
    struct table_change *changes;
    size_t change_count;
};

/* The message is made of the cell's name, the words, and the formula if there is one. */
void remarks_add(struct table_remarks *remarks, struct sheet_remark remark, const char *words, ...)
    PRINTF_LIKE(3, 4);
void remarks_add_change(struct table_remarks *remarks, struct table_change change);
void remarks_free(struct table_remarks *remarks);

#endif
