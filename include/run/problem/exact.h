/* Whether a model's `exact` solutions really solve the problem, and how far, in words. */
#ifndef RUN_PROBLEM_EXACT_H
#define RUN_PROBLEM_EXACT_H

#include "run/problem/exact_point.h"

/* Adds a note for each that starts elsewhere, disobeys its equation as far as can be told without
 * solving the system, or ends. `sound`, by variable, gets whether it can serve as the true solution
 * for as long as there is one; it may be NULL. */
void exact_check(const struct problem *problem, bool *sound, struct lines *notes);
void exact_check_all(const struct problem *problem, struct lines *notes);

#endif
