/* The state that a model's `exact` formulas claim at one time, held against the equations. What
 * they do not tell is NaN, and so proves nothing. A point borrows its problem. */
#ifndef RUN_PROBLEM_EXACT_POINT_H
#define RUN_PROBLEM_EXACT_POINT_H

#include "run/problem/problem.h"

struct exact_point {
    const struct problem *problem;
    struct dual *claims;  /* by variable */
    struct dual *symbols; /* a parameter that events change stays as it is set here */
    bool out_of_range;    /* the last formula or rate overflowed or underflowed on the way */
};

/* With its slope. `symbols` is a copy of the problem's values, to work in. */
struct dual exact_at(const struct problem *problem, int variable, double time,
                     struct dual *symbols);
/* Whether it has a formula, or is the y' of a y'' = .. whose y has one. */
bool exact_is_known(const struct problem *problem, int variable);

struct exact_point *exact_point_create(const struct problem *problem);
void exact_point_free(struct exact_point *point);
/* As exact_at. The point must be moved again before it is read. */
struct dual exact_point_formula(struct exact_point *point, int variable, double time);
void exact_point_move(struct exact_point *point, double time);
double exact_point_evaluate(const struct exact_point *point, const struct expr *expr);
/* For a point at the start. */
bool exact_point_starts_right(const struct exact_point *point, int variable);
/* The gap between a claim's slope and its rate, over what rounding allows. It is NaN where the rate
 * has no value, and else 0 where either is not finite. */
double exact_point_mismatch(struct exact_point *point, int variable);

#endif
