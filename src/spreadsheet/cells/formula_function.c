#include "spreadsheet/cells/formula_function.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "spreadsheet/cells/arithmetic.h"

static double away_from_zero(double x)
{
    return copysign(ceil(fabs(x)), x);
}
static double round_nearest(double x, double decimals)
{
    return arithmetic_round(round, x, decimals);
}
static double round_down(double x, double decimals)
{
    return arithmetic_round(trunc, x, decimals);
}
static double round_up(double x, double decimals)
{
    return arithmetic_round(away_from_zero, x, decimals);
}
static double floor_to(double x, double unit)
{
    return unit * arithmetic_floor(x / unit);
}
static double ceiling_to(double x, double unit)
{
    return -floor_to(-x, unit);
}
static double quotient(double x, double divisor)
{
    return trunc(x / divisor);
}
static double sign(double x)
{
    return (x > 0) - (x < 0);
}
static double radians(double degrees)
{
    return degrees * (M_PI / 180);
}
static double degrees(double angle)
{
    return angle * (180 / M_PI);
}
static double logarithm(double x, double base)
{
    return base == 10 ? log10(x) : log(x) / log(base);
}
static double angle_of(double x, double y)
{
    return atan2(y, x);
}
static double factorial(double x)
{
    return x < 0 ? NAN : round(tgamma(floor(x) + 1));
}
static double secant(double x)
{
    return 1 / cos(x);
}
static double cosecant(double x)
{
    return 1 / sin(x);
}
static double cotangent(double x)
{
    return 1 / tan(x);
}
static double is_zero(double x)
{
    return x == 0;
}
static double is_less(double a, double b)
{
    return arithmetic_compare(a, b) < 0;
}
static double is_at_most(double a, double b)
{
    return arithmetic_compare(a, b) <= 0;
}
static double is_greater(double a, double b)
{
    return arithmetic_compare(a, b) > 0;
}
static double is_at_least(double a, double b)
{
    return arithmetic_compare(a, b) >= 0;
}
static double is_equal(double a, double b)
{
    return arithmetic_compare(a, b) == 0;
}
static double is_unequal(double a, double b)
{
    return arithmetic_compare(a, b) != 0;
}

static double sum(const double *values, int count)
{
    double total = 0;
    for (int i = 0; i < count; i++)
        total += values[i];
    return total;
}

static double sum_of_squares(const double *values, int count)
{
    double total = 0;
    for (int i = 0; i < count; i++)
        total += values[i] * values[i];
    return total;
}

static double product(const double *values, int count)
{
    double total = count > 0;
    for (int i = 0; i < count; i++)
        total *= values[i];
    return total;
}

static double average(const double *values, int count)
{
    return sum(values, count) / count;
}

static double extreme(double (*choose)(double, double), const double *values, int count)
{
    double best = count ? values[0] : 0;
    for (int i = 1; i < count; i++)
        best = choose(best, values[i]);
    return best;
}

static double greatest(const double *values, int count)
{
    return extreme(fmax, values, count);
}
static double least(const double *values, int count)
{
    return extreme(fmin, values, count);
}

static int count_true(const double *values, int count)
{
    int found = 0;
    for (int i = 0; i < count; i++)
        found += values[i] != 0;
    return found;
}

static double all_true(const double *values, int count)
{
    return count_true(values, count) == count;
}
static double any_true(const double *values, int count)
{
    return count_true(values, count) > 0;
}
static double odd_true(const double *values, int count)
{
    return count_true(values, count) % 2;
}

static double choice(const double *values, int count)
{
    if (values[0] != 0)
        return values[1];
    return count > 2 ? values[2] : 0;
}

/* In strcmp's order. One without a function is the constant `second`. */
static const struct formula_function functions[] = {
    {"<", .of_two = is_less, .second = NAN},
    {"<=", .of_two = is_at_most, .second = NAN},
    {"<>", .of_two = is_unequal, .second = NAN},
    {"=", .of_two = is_equal, .second = NAN},
    {">", .of_two = is_greater, .second = NAN},
    {">=", .of_two = is_at_least, .second = NAN},
    {"ABS", .of_one = fabs},
    {"ACOS", .of_one = acos},
    {"ACOSH", .of_one = acosh},
    {"AND", .of_list = all_true, .least = 1},
    {"ASIN", .of_one = asin},
    {"ASINH", .of_one = asinh},
    {"ATAN", .of_one = atan},
    {"ATAN2", .of_two = angle_of, .second = NAN},
    {"ATANH", .of_one = atanh},
    {"AVERAGE", .of_list = average, .least = 1},
    {"CEILING", .of_two = ceiling_to, .second = 1},
    {"COS", .of_one = cos},
    {"COSH", .of_one = cosh},
    {"COT", .of_one = cotangent},
    {"CSC", .of_one = cosecant},
    {"DEGREES", .of_one = degrees},
    {"ERF", .of_one = erf},
    {"ERFC", .of_one = erfc},
    {"EXP", .of_one = exp},
    {"FACT", .of_one = factorial},
    {"FALSE", .second = 0},
    {"FLOOR", .of_two = floor_to, .second = 1},
    {"GAMMA", .of_one = tgamma},
    {"IF", .of_list = choice, .least = 2, .most = 3},
    {"INT", .of_one = arithmetic_floor},
    {"LN", .of_one = log},
    {"LOG", .of_two = logarithm, .second = 10},
    {"LOG10", .of_one = log10},
    {"MAX", .of_list = greatest},
    {"MIN", .of_list = least},
    {"MOD", .of_two = arithmetic_modulo, .second = NAN},
    {"NA", .second = NAN},
    {"NOT", .of_one = is_zero},
    {"OR", .of_list = any_true, .least = 1},
    {"PI", .second = M_PI},
    {"POWER", .of_two = pow, .second = NAN},
    {"PRODUCT", .of_list = product},
    {"QUOTIENT", .of_two = quotient, .second = NAN},
    {"RADIANS", .of_one = radians},
    {"ROUND", .of_two = round_nearest, .second = 0},
    {"ROUNDDOWN", .of_two = round_down, .second = 0},
    {"ROUNDUP", .of_two = round_up, .second = 0},
    {"SEC", .of_one = secant},
    {"SIGN", .of_one = sign},
    {"SIN", .of_one = sin},
    {"SINH", .of_one = sinh},
    {"SQRT", .of_one = sqrt},
    {"SUM", .of_list = sum},
    {"SUMSQ", .of_list = sum_of_squares},
    {"TAN", .of_one = tan},
    {"TANH", .of_one = tanh},
    {"TRUE", .second = 1},
    {"TRUNC", .of_two = round_down, .second = 0},
    {"XOR", .of_list = odd_true, .least = 1},
};

static int compare_names(const void *name, const void *function)
{
    return strcmp(name, ((const struct formula_function *)function)->name);
}

const struct formula_function *formula_function_find(const char *name)
{
    return bsearch(name, functions, COUNT_OF(functions), sizeof *functions, compare_names);
}

static double apply(const struct formula_function *function, const double *arguments, int count)
{
    if (function->of_one)
        return count == 1 ? function->of_one(arguments[0]) : NAN;
    if (function->of_list) {
        bool fits = count >= function->least && (!function->most || count <= function->most);
        return fits ? function->of_list(arguments, count) : NAN;
    }
    if (!function->of_two)
        return count == 0 ? function->second : NAN;
    if (count == 1 && !isnan(function->second))
        return function->of_two(arguments[0], function->second);
    return count == 2 ? function->of_two(arguments[0], arguments[1]) : NAN;
}

double formula_function_apply(const struct formula_function *function, const double *arguments,
                              int count)
{
    /* An error in the branch that IF does not take is no error. */
    int needed = function->of_list == choice && count > 0 ? 1 : count;
    for (int i = 0; i < needed; i++) {
        if (isnan(arguments[i]))
            return NAN;
    }
    double result = apply(function, arguments, count);
    return isfinite(result) ? result : NAN;
}

bool formula_function_takes_single_values(const char *name)
{
    const struct formula_function *function = formula_function_find(name);
    return function && (!function->of_list || function->most);
}
