/* One line of working: a quantity, its rule, the numbers put in, and a result that those very
 * numbers give. The lines go into the caller's passage. */
#ifndef TABLE_WORKING_WORKED_LINE_H
#define TABLE_WORKING_WORKED_LINE_H

#include "run/run.h"
#include "table/working/passage.h"

/* The row that lines are worked from. It borrows everything. */
struct worked_row {
    struct passage *out;
    const struct run *run;
    long row;
    const double *slots;
    const double *next; /* the slots of the row after, where a step is being worked */
    int decimals;
    const char *slope_letter; /* the k of k₁, k₂, for a Runge-Kutta method; else NULL */
};

/* Of a choice that the scheme itself makes, the arm that a row took. `expr` may be NULL. */
const struct expr *worked_arm(const struct expr *expr, const double *slots);
/* The last event that acted on a row and gave the symbol a value: its assignment, or NULL. */
const struct statement *worked_assignment(const struct run *run, const double *slots, int symbol,
                                          int *event);
struct math_name worked_name(const struct worked_row *row, int slot);
/* That of a Runge-Kutta slope. */
struct math_name worked_slope_name(const struct worked_row *row, int stage, int variable);

struct worked_line {
    struct math_name name; /* with no text, the line is a condition that holds */
    const struct expr *rule;
    int stage;
    int symbol; /* that the line is about */
    double value;
};

void worked_add_line(const struct worked_row *row, struct worked_line line);
void worked_add_slot(const struct worked_row *row, int slot);
/* The equation of an implicit step for a slot, with numbers for all but the unknowns. */
void worked_add_equation(const struct worked_row *row, int slot);

#endif
