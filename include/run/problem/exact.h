/* A model's `exact` solutions: their values, and whether they really solve the problem. */
#ifndef RUN_PROBLEM_EXACT_H
#define RUN_PROBLEM_EXACT_H

#include "run/problem/problem.h"

/* With its slope. `symbols` is a copy of the problem's values, to work in. */
struct dual exact_at(const struct problem *problem, int variable, double time,
                     struct dual *symbols);
/* Whether it starts where it should and, as far as can be told without solving the system, obeys
 * its equation. Adds a note if not. */
bool exact_check(const struct problem *problem, int variable, struct lines *notes);
void exact_check_all(const struct problem *problem, struct lines *notes);

#endif
