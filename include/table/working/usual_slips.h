/* What each of the usual slips would make of one cell, and how to tell a student of it. The list
 * owns its contents. */
#ifndef TABLE_WORKING_USUAL_SLIPS_H
#define TABLE_WORKING_USUAL_SLIPS_H

#include "check/practice/rework.h"
#include "table/rows/table.h"

/* Slips of one family are the same mistake where they give the same number, as the slope at the new
 * point and the slope at the new time are when only time is in the equation. */
enum slip_family {
    SLIP_ALONE,
    SLIP_NEW_POINT,
    SLIP_OTHER_METHOD,
    SLIP_SIGN,
    SLIP_OLD_POINT,
    SLIP_FRACTION,
};

struct usual_slip {
    double value;
    enum slip_family family;
    const char *words;           /* a sentence */
    const struct method *method; /* if it is another method's value */
};

struct usual_slips {
    struct arena arena;
    struct usual_slip *items; /* within a family, the plainest first */
    int count;
};

/* `rework` is of the row that the cell is computed in: for a variable, the row above it. The run
 * must have reached the row below the cell, if it has one. */
struct usual_slips usual_slips_list(const struct table *table, struct rework *rework, int column);
void usual_slips_free(struct usual_slips *slips);

#endif
