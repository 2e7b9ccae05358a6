/* The value of any function in a tree, whether it is built in or reads a model's table, and the
 * partial derivatives of each operation, as numbers (derivative.h has them as trees). A function of
 * a single argument ignores y. */
#ifndef LANGUAGE_EXPR_BUILTIN_VALUE_H
#define LANGUAGE_EXPR_BUILTIN_VALUE_H

#include "language/expr/builtin.h"

struct partials {
    double by_x, by_y;
};

double builtin_value(const struct builtin *builtin, double x, double y);
struct partials builtin_partials(const struct builtin *builtin, double x, double y);
/* Of x^y, whose value is `power`. */
struct partials builtin_partials_of_power(double x, double y, double power);

/* Of x/y; inline, since a call would cost as much as the work. */
static inline struct partials builtin_partials_of_quotient(double x, double y)
{
    return (struct partials){1 / y, -x / y / y};
}

#endif
