/* A table's equations beside those of the problem set: which variable is which, and where their
 * rates differ. Both take one step from each of the same rows, so that a wrong equation does not
 * spoil the others. It borrows the check and the problem, and owns its arrays. */
#ifndef CHECK_MARK_RATE_COMPARISON_H
#define CHECK_MARK_RATE_COMPARISON_H

#include "check/mark/parameter_guess.h"
#include "check/mark/sheet_check.h"

enum agreement {
    AGREEMENT_EXACT,
    AGREEMENT_NEAR, /* as when 2/3 is typed as 0.6667 */
    AGREEMENT_NONE,
};

struct rate_gap {
    enum agreement agreement;
    long step;              /* the first from whose row they differ by that much */
    double found, expected; /* the change over that step, per unit of time */
};

struct rate_comparison {
    int *places;           /* by variable of the table: the problem's, or -1 */
    struct rate_gap *gaps; /* likewise */
    int differing;         /* how many have AGREEMENT_NONE */
    bool start_is_wrong;   /* they agree only if the problem starts at the table's time */
    struct replay replay;  /* of the problem */
    /* The table's steps, as evidence in the problem's order of variables. */
    double *given, *observed, *tolerance;
};

/* False if the problem cannot be run at the table's step. */
bool rate_comparison_init(const struct sheet_check *check, const struct problem *set,
                          struct rate_comparison *comparison);
void rate_comparison_free(struct rate_comparison *comparison);
enum agreement numbers_agree(double found, double expected);

#endif
