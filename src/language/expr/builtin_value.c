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

struct partials builtin_partials(const struct builtin *builtin, double x, double y)
{
    if (builtin->kind == BUILTIN_LOOKUP)
        return (struct partials){slope_in_table(builtin->lookup, x), 0};
    return (struct partials){builtin->by_x ? builtin->by_x(x, y) : 0,
                             builtin->by_y ? builtin->by_y(x, y) : 0};
}

struct partials builtin_partials_of_power(double x, double y, double power)
{
    return (struct partials){y == 0 ? 0 : y * pow(x, y - 1), x > 0 ? power * log(x) : 0};
}
