#include "spreadsheet/cells/formula_function.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "spreadsheet/cells/arithmetic.h"

enum { MOST_WRITTEN = 3 };

struct own_function {
    const char *name;
    /* One of these is set; or none, for the constant `second`. */
    double (*of_one)(double);
    double (*of_two)(double, double);
    double (*of_list)(const double *, int);
    double second;   /* stands in for a second argument that is left out; NaN if it is needed */
    int least, most; /* arguments of a list; `most` is 0 if they are any number */
    const char *case_text[MOST_WRITTEN + 1]; /* by the count of arguments */
};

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
static double log_gamma(double x)
{
    int sign; /* lgamma would keep it in a global */
    return x > 0 ? lgamma_r(x, &sign) : NAN;
}
static double factorial(double x)
{
    return x < 0 ? NAN : round(tgamma(floor(x) + 1));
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

/* In strcmp's order. */
static const struct own_function own_functions[] = {
    {"AND", .of_list = all_true, .least = 1, .case_text[2] = "and($1, $2)"},
    {"AVERAGE", .of_list = average, .least = 1},
    {"CEILING", .of_two = ceiling_to, .second = 1},
    {"DEGREES", .of_one = degrees, .case_text[1] = "(($1)*180/pi)"},
    {"FACT", .of_one = factorial},
    {"FALSE", .second = 0},
    {"FLOOR", .of_two = floor_to, .second = 1},
    /* The text overflows above 171, and such a table is then not verified. */
    {"GAMMALN", .of_one = log_gamma, .case_text[1] = "ln(gamma($1))"},
    {"IF", .of_list = choice, .least = 2, .most = 3,
     .case_text = {[2] = "if($1, $2, 0)", [3] = "if($1, $2, $3)"}},
    {"LOG", .of_two = logarithm, .second = 10,
     .case_text = {[1] = "log10($1)", [2] = "(ln($1)/ln($2))"}},
    {"NA", .second = NAN},
    {"OR", .of_list = any_true, .least = 1, .case_text[2] = "or($1, $2)"},
    {"POWER", .of_two = pow, .second = NAN},
    {"PRODUCT", .of_list = product},
    {"QUOTIENT", .of_two = quotient, .second = NAN},
    {"RADIANS", .of_one = radians, .case_text[1] = "(($1)*pi/180)"},
    {"ROUND", .of_two = round_nearest, .second = 0, .case_text[2] = "round($1, $2)"},
    {"ROUNDDOWN", .of_two = round_down, .second = 0},
    {"ROUNDUP", .of_two = round_up, .second = 0},
    {"SUM", .of_list = sum},
    {"SUMSQ", .of_list = sum_of_squares},
    {"TRUE", .second = 1},
    {"TRUNC", .of_two = round_down, .second = 0},
    {"XOR", .of_list = odd_true, .least = 1},
};

static int compare_names(const void *name, const void *function)
{
    return strcmp(name, ((const struct own_function *)function)->name);
}

bool formula_function_find(const char *name, struct formula_function *function)
{
    *function =
        (struct formula_function){.own = bsearch(name, own_functions, COUNT_OF(own_functions),
                                                 sizeof *own_functions, compare_names)};
    if (!function->own)
        function->builtin = builtin_find_in_spreadsheet(name, &function->swapped);
    return function->own || function->builtin;
}

static double apply_own(const struct own_function *function, const double *arguments, int count)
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

static double apply_builtin(struct formula_function function, const double *arguments, int count)
{
    const struct builtin *builtin = function.builtin;
    if (builtin->variadic) {
        double value = count ? arguments[0] : 0; /* the MAX of empty cells is 0 */
        for (int i = 1; i < count; i++)
            value = builtin->two(value, arguments[i]);
        return value;
    }
    if (count != builtin->arity)
        return NAN;
    if (count == 2)
        return arithmetic_apply(builtin, arguments[function.swapped], arguments[!function.swapped]);
    return count == 1 ? arithmetic_apply(builtin, arguments[0], 0) : builtin->constant;
}

double formula_function_apply(struct formula_function function, const double *arguments, int count)
{
    /* An error in the branch that IF does not take is no error. */
    int needed = function.own && function.own->of_list == choice && count > 0 ? 1 : count;
    for (int i = 0; i < needed; i++) {
        if (isnan(arguments[i]))
            return NAN;
    }
    double result = function.own ? apply_own(function.own, arguments, count)
                                 : apply_builtin(function, arguments, count);
    return isfinite(result) ? result : NAN;
}

double formula_call(const char *name, const double *arguments, int count)
{
    struct formula_function function;
    return formula_function_find(name, &function)
               ? formula_function_apply(function, arguments, count)
               : NAN;
}

bool formula_function_takes_ranges(struct formula_function function)
{
    return function.own ? function.own->of_list && !function.own->most : function.builtin->variadic;
}

bool formula_function_add_case_text(const char *name, int count, struct buffer *out)
{
    static const char *const arguments[] = {"", "($1)", "($1, $2)"};
    struct formula_function function;
    if (!formula_function_find(name, &function) || count > MOST_WRITTEN)
        return false;
    if (function.own ? !function.own->case_text[count] : count != function.builtin->arity)
        return false;
    if (out && function.own)
        buffer_add(out, function.own->case_text[count]);
    else if (out && function.builtin->kind == BUILTIN_COMPARISON)
        buffer_format(out, "$1 %s $2", function.builtin->name);
    else if (out)
        buffer_format(out, "%s%s", function.builtin->name,
                      function.swapped ? "($2, $1)" : arguments[count]);
    return true;
}
