/* The problem that a class was set: the cases of a model, any of which a table may answer. It
 * borrows them. */
#ifndef CHECK_MARK_ASSIGNMENT_H
#define CHECK_MARK_ASSIGNMENT_H

#include "run/problem/problem.h"

struct assignment {
    struct problem **cases;
    int count;
};

/* What the model does not state is the student's choice: NULL, and NaN. */
const struct method *assignment_method(const struct problem *set);
double assignment_step(const struct problem *set);
/* Whether a heading, or a name made from one, is a variable's name or label. */
bool assignment_names(const struct problem *set, int variable, const char *heading);

#endif
