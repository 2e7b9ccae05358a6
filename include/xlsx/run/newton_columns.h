/* Newton's method for an implicit step, as further slots and columns of a table: a fixed number of
 * rounds from the row's own values, then the residuals and a check on them. It lives in the table's
 * arena. */
#ifndef XLSX_RUN_NEWTON_COLUMNS_H
#define XLSX_RUN_NEWTON_COLUMNS_H

#include "table/rows/table.h"

enum { NEWTON_MOST_VARIABLES = 3 };

struct newton_columns {
    int first_slot, count;
    struct expr **trees; /* of the slots from the first on; each reads only earlier ones */
    int answers[NEWTON_MOST_VARIABLES]; /* slots: the last guesses */
    int converged;                      /* slot: 1 or 0 */
    int first_round_column;             /* the rounds take the table's last columns */
    int rounds;
    double *slots; /* of the row last asked for */
};

/* The run is finished and traced. NULL, with the reason, if they would not give the table's values;
 * the table is then of no further use. */
struct newton_columns *newton_columns_add(struct table *table, const char **reason);
/* run_row, with these slots too. `newton` may be NULL. */
const double *newton_columns_row(const struct newton_columns *newton, struct run *run, long row);

#endif
