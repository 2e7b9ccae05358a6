#include "language/expr/builtin_value.h"

#include <math.h>

#include "language/expr/lookup.h"

static double slope_in_table(const struct lookup *lookup, double x)
{
    return isnan(x) ? x : lookup_slope_of_piece(lookup, lookup_piece(lookup, x));
}

double builtin_value(const struct builtin *builtin, double x, double y)
{
    if (builtin->kind == BUILTIN_LOOKUP)
        return lookup_value(builtin->lookup, x);
    if (builtin->kind == BUILTIN_LOOKUP_SLOPE)
        return slope_in_table(builtin->lookup, x);
    return builtin->one ? builtin->one(x) : builtin->two(x, y);
}

double builtin_by_x(const struct builtin *builtin, double x, double y)
{
    if (builtin->kind == BUILTIN_LOOKUP)
        return slope_in_table(builtin->lookup, x);
    return builtin->by_x ? builtin->by_x(x, y) : 0;
}
