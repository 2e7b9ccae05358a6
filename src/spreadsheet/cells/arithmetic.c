#include "spreadsheet/cells/arithmetic.h"

#include <math.h>

#include "language/expr/builtin_value.h"

/* The fraction of its terms below which a difference is zero. */
static const double cancellation_tolerance = 0x1p-48;

double arithmetic_add(double x, double y)
{
    double sum = x + y;
    if (!(fabs(sum) < cancellation_tolerance * fabs(x)))
        return sum;
    bool whole = x == floor(x) && y == floor(y) && fabs(x) < 0x1p53;
    return whole ? sum : 0;
}

int arithmetic_compare(double x, double y)
{
    double difference = arithmetic_add(x, -y);
    return (difference > 0) - (difference < 0);
}

/* Rounded to 15 digits, which matters only next to a whole number or a half. */
static double as_shown(double x)
{
    double gap = fabs(x - round(2 * x) / 2);
    if (!(fabs(x) < 1e12 && gap > 0 && gap < 1e-14 * fabs(x)))
        return x;
    double scale = pow(10, 14 - floor(log10(fabs(x))));
    return round(x * scale) / scale;
}

double arithmetic_floor(double x)
{
    return floor(as_shown(x));
}

double arithmetic_round(double (*rounding)(double), double x, double decimals)
{
    double scale = pow(10, fabs(trunc(decimals)));
    if (decimals < 0)
        return rounding(as_shown(x / scale)) * scale;
    return fabs(x * scale) < 0x1p53 ? rounding(as_shown(x * scale)) / scale : x;
}

double arithmetic_apply(const struct builtin *builtin, double x, double y)
{
    if (builtin->kind == BUILTIN_COMPARISON)
        return builtin->two(arithmetic_compare(x, y), 0);
    switch (builtin->switching) {
    case SWITCH_FLOOR:
        return arithmetic_floor(x);
    case SWITCH_CEILING:
        return -arithmetic_floor(-x);
    case SWITCH_REMAINDER:
        return arithmetic_add(x, -y * arithmetic_floor(x / y));
    default:
        return builtin_value(builtin, x, y);
    }
}
