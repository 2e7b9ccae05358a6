/* Where each `exact` formula stops being the solution: at a pole, at an event that it takes no
 * account of, or where it suddenly leaves its equation, as when a tank has run dry. The formulas
 * are followed from the start, and nothing is solved. */
#ifndef RUN_PROBLEM_EXACT_ENDS_H
#define RUN_PROBLEM_EXACT_ENDS_H

#include "run/problem/problem.h"

enum exact_ending {
    EXACT_HOLDS,
    EXACT_DOUBTED, /* it has no end, but may never have been the solution */
    EXACT_BLOWS_UP,
    EXACT_DEPARTS,
};

struct exact_end {
    enum exact_ending ending;
    double time; /* the last at which it has a value; NaN if it has no end */
};

/* By variable. The caller frees it. */
struct exact_end *exact_ends_find(const struct problem *problem);
bool exact_end_is_passed(const struct problem *problem, struct exact_end end, double time);

#endif
