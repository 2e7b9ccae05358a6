/* A cell's arithmetic worked out: the rule, the numbers put in, and the result. */
#ifndef TABLE_WORKING_EXPLAIN_H
#define TABLE_WORKING_EXPLAIN_H

#include "table/rows/table.h"

struct explanation {
    struct buffer rule;    /* R₂ = R₁ + Δt·R′₁ */
    struct buffer numbers; /* 92 + 0.1 × (−69.92), or empty where it would repeat the result */
    struct buffer result;  /* 85.008 */
    struct buffer where;   /* the trial point of a stage, or empty */
    bool where_can_go;     /* if the numbers need its room */
    long row;              /* the row that it reads */
    bool *reads;           /* by column */
};

/* With `ascii`, a row's number goes in square brackets and not below the line. */
struct explanation explain_cell(const struct table *table, long row, int column, int decimals,
                                bool ascii);
void explanation_free(struct explanation *explanation);

/* The event that gave a cell its value, or NULL. */
const struct statement *explain_find_event(const struct table *table, long row, int column);

#endif
