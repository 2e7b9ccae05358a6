/* The value of any function in a tree, whether it is built in or reads a model's table, and its
 * derivative by x. One of a single argument ignores y. */
#ifndef LANGUAGE_EXPR_BUILTIN_VALUE_H
#define LANGUAGE_EXPR_BUILTIN_VALUE_H

#include "language/expr/builtin.h"

double builtin_value(const struct builtin *builtin, double x, double y);
double builtin_by_x(const struct builtin *builtin, double x, double y);

#endif
