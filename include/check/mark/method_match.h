/* How well a method gives a table of bare values, to its printed digits. The writer may have
 * carried every digit or gone on from each rounded row, so both are tried. A match borrows the
 * table.
 */
#ifndef CHECK_MARK_METHOD_MATCH_H
#define CHECK_MARK_METHOD_MATCH_H

#include "check/mark/replay.h"
#include "check/slips/number_runs.h"

/* A reading of some columns as a table of one case. It borrows them, and the problem. */
struct value_table {
    const struct problem *set;
    const struct number_run *time;     /* or NULL */
    const struct number_run **columns; /* by variable; NULL for one that is not printed */
    int rows;
    double step;
    long stride;  /* steps from one row to the next */
    long skipped; /* steps before the first row, where the starting values are not printed */
    bool step_is_inferred;
};

enum closeness {
    CLOSE_ENOUGH,
    CLOSE_NEARLY, /* off by too little to be sure that it is not some other way of rounding */
    CLOSE_NOT,
};

/* Its arrays are laid out as for replay_rows. */
struct method_match {
    const struct value_table *table;
    struct replay replay;
    double *printed;
    double *carried,
        *stepped;      /* with every digit from the start; and from the printed row before */
    double *tolerance; /* of a stepped value */
    int cells;         /* that were judged */
    int misses;        /* cells that are not close enough */
    int inexact;       /* cells that are not the very digits, by the better of the two ways */
};

/* False if the method cannot be used. `with_care` also works out how much each step magnifies the
 * rounding of the row before, which takes a replay for each variable. */
bool method_match_init(const struct value_table *table, const struct method *method, bool with_care,
                       struct method_match *match);
/* Of the method that the values follow: the problem's own, unless another is clearly better. */
bool method_match_best(const struct value_table *table, bool with_care, struct method_match *match);
void method_match_free(struct method_match *match);

size_t method_match_place(const struct method_match *match, int row, int variable);
enum closeness method_match_closeness(const struct method_match *match, int row, int variable);
/* Whether a column's value rounds, or is cut short, from this one. */
bool value_is_printed_as(const struct number_run *column, int row, double value);

#endif
