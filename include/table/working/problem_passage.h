/* A problem as it is set: its equations, constants, events and starting values. Each function adds
 * to the caller's passage, which then borrows the model. */
#ifndef TABLE_WORKING_PROBLEM_PASSAGE_H
#define TABLE_WORKING_PROBLEM_PASSAGE_H

#include "run/problem/problem.h"
#include "table/working/passage.h"

/* The equations, derived quantities and functions. */
void problem_add_equations(const struct model *model, struct passage *out);
/* The parameters. With `beside`, only those whose values differ from that problem's. */
void problem_add_parameters(const struct problem *problem, const struct problem *beside,
                            int decimals, struct passage *out);
/* The starting values, as y(0) = 1, and the events. */
void problem_add_start(const struct problem *problem, int decimals, struct passage *out);

#endif
