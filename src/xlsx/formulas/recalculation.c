#include "xlsx/formulas/recalculation.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/expr/builtin_value.h"
#include "spreadsheet/cells/arithmetic.h"

/* LibreOffice refuses any larger. */
static const double largest_angle = 0x1p64;
/* Below this, the reflection in the spelling of gamma overflows. */
static const double least_gamma_argument = -170.6;

const struct builtin recalculation_if_error = {
    .name = "iferror", .kind = BUILTIN_FUNCTION, .arity = 2, .spreadsheet = "IFERROR($1,$2)"};
const struct builtin recalculation_is_number = {
    .name = "isnumber", .kind = BUILTIN_FUNCTION, .arity = 1, .spreadsheet = "IF(ISERROR($1),0,1)"};

long double recalculation_read(struct recalculation *self, double number)
{
    if (self->arithmetic == ARITHMETIC_DOUBLE || number == 0 || !isfinite(number))
        return number;
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    size_t place = (bits * 0x9E3779B97F4A7C15U >> 32) % RECALCULATION_REMEMBERED;
    if (self->remembered[place].number != number) {
        self->remembered[place].number = number;
        self->remembered[place].read = strtold(number_exact(number).text, NULL);
    }
    return self->remembered[place].read;
}

static double combine_doubles(double x, enum expr_kind kind, bool inverse, double y)
{
    if (kind == EXPR_PRODUCT)
        return inverse ? x / y : x * y;
    return arithmetic_add(x, inverse ? -y : y);
}

static long double combine(const struct recalculation *self, long double x, enum expr_kind kind,
                           bool inverse, long double y)
{
    if (isnan(x) || isnan(y))
        return NAN;
    if (self->arithmetic == ARITHMETIC_DOUBLE)
        return combine_doubles((double)x, kind, inverse, (double)y);
    if (kind == EXPR_PRODUCT)
        return inverse ? x / y : x * y;
    return inverse ? x - y : x + y;
}

static long double raise_to(const struct recalculation *self, long double x, long double y)
{
    /* The formula of a power that may be 0^0 looks at its exponent first. */
    if (y == 0)
        return 1;
    /* Gnumeric raises a negative number only to a power that fits in an int. */
    if (isnan(x) || isnan(y) || (x < 0 && fabsl(y) > INT_MAX))
        return NAN;
    if (self->arithmetic == ARITHMETIC_WIDE)
        return powl(x, y);
    double power = pow((double)x, (double)y);
    /* To LibreOffice, a power that underflows is an error. */
    return x != 0 && fabs(power) < DBL_MIN ? NAN : power;
}

/* Where our function has a value, and its spelling has none. */
static bool is_refused(const struct builtin *builtin, double x, double y)
{
    static const char *const of_angles[] = {"sin", "cos", "tan", "sec", "csc", "cot"};
    for (size_t i = 0; fabs(x) > largest_angle && i < COUNT_OF(of_angles); i++) {
        if (builtin == builtin_find(of_angles[i]))
            return true;
    }
    return (builtin->two == atan2 && x == 0 && y == 0) ||
           (builtin->saturates && !isfinite(cosh(x)) && builtin == builtin_find("sech")) ||
           (x < least_gamma_argument && builtin->domain && builtin == builtin_find("gamma"));
}

/* The nearest double that keeps its sign. A spreadsheet's zero need not have one. */
static double nearest_double(long double x)
{
    if (x == 0)
        return 0;
    if (fabsl(x) > DBL_MAX)
        return x < 0 ? -DBL_MAX : DBL_MAX;
    return fabsl(x) < DBL_TRUE_MIN ? copysign(DBL_TRUE_MIN, x < 0 ? -1 : 1) : (double)x;
}

static long double apply(const struct recalculation *self, const struct builtin *builtin,
                         long double x, long double y)
{
    double near_x = nearest_double(x), near_y = nearest_double(y);
    if (isnan(x) || isnan(y) || is_refused(builtin, near_x, near_y))
        return NAN;
    if (self->arithmetic == ARITHMETIC_DOUBLE)
        return arithmetic_apply(builtin, near_x, near_y);
    long double value = builtin_value(builtin, near_x, near_y);
    /* It overflows and underflows later there. */
    if (builtin->one == exp)
        return expl(x);
    if (builtin->switching == SWITCH_REMAINDER)
        return x - y * floorl(x / y);
    if (builtin->switching == SWITCH_NONE && value != floorl(value))
        value *= 1 + (long double)DBL_EPSILON / 2;
    /* The bits that a double has no room for act through the slopes. */
    struct partials by = builtin_partials(builtin, near_x, near_y);
    long double rest = 0;
    if (fabsl(x - near_x) < DBL_EPSILON * fabs(near_x))
        rest += by.by_x * (x - near_x);
    if (fabsl(y - near_y) < DBL_EPSILON * fabs(near_y))
        rest += by.by_y * (y - near_y);
    return isfinite(rest) ? value + rest : value;
}

static long double evaluate_builtin(struct recalculation *self, const struct expr *expr)
{
    const struct builtin *builtin = expr->builtin;
    if (builtin->kind == BUILTIN_CONSTANT)
        return builtin->constant;
    long double value = recalculation_evaluate(self, expr->first);
    const struct expr *second = expr->first->next;
    if (builtin == &recalculation_is_number)
        return !isnan(value);
    if (!second)
        return apply(self, builtin, value, 0);
    if (builtin == &recalculation_if_error)
        return isnan(value) ? recalculation_evaluate(self, second) : value;
    if (builtin->kind == BUILTIN_IF)
        return isnan(value) ? NAN
                            : recalculation_evaluate(self, value != 0 ? second : second->next);
    for (; second; second = second->next)
        value = apply(self, builtin, value, recalculation_evaluate(self, second));
    return value;
}

static long double evaluate_node(struct recalculation *self, const struct expr *expr)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        return recalculation_read(self, expr->number);
    case EXPR_SYMBOL:
        return recalculation_read(self, self->constants[expr->index].value);
    case EXPR_SLOT:
        return self->cells[expr->index];
    case EXPR_NEGATE:
        return -recalculation_evaluate(self, expr->first);
    case EXPR_POWER:
        return raise_to(self, recalculation_evaluate(self, expr->first),
                        recalculation_evaluate(self, expr->first->next));
    case EXPR_BUILTIN:
        return evaluate_builtin(self, expr);
    default:
        break;
    }
    long double value = recalculation_evaluate(self, expr->first);
    for (const struct expr *operand = expr->first->next; operand; operand = operand->next)
        value = combine(self, value, expr->kind, operand->inverse,
                        recalculation_evaluate(self, operand));
    return value;
}

long double recalculation_evaluate(struct recalculation *self, const struct expr *expr)
{
    long double value = evaluate_node(self, expr);
    return isfinite(value) ? value : NAN;
}
