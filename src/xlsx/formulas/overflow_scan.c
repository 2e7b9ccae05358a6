#include "xlsx/formulas/overflow_scan.h"

#include <math.h>

#include "language/expr/builtin_value.h"
#include "spreadsheet/cells/arithmetic.h"

/* Beyond any quantity in nature, so only a steep exponential or power comes here; and a modest
 * change of an input then takes it out of the doubles. */
static const double nearly_infinite = 1e80, nearly_vanished = 1e-150;
/* Excel 2007 is documented to refuse MOD from this quotient on. */
static const double largest_quotient = 0x1p27;

bool overflow_scan_met(const struct expr *expr, int troubles)
{
    return expr->troubles & troubles;
}

/* A leaf is a cell or a number, which needs no guard. */
static void mark(struct expr *expr, enum trouble trouble)
{
    if (expr->first)
        expr->troubles |= (unsigned short)trouble;
}

static double scan_chain(struct expr *expr, const struct dual *constants, const double *slots)
{
    double value = overflow_scan_evaluate(expr->first, constants, slots);
    for (struct expr *operand = expr->first->next; operand; operand = operand->next) {
        double x = overflow_scan_evaluate(operand, constants, slots);
        if (expr->kind == EXPR_SUM) {
            /* To a spreadsheet, 1/(0.3 - 3*0.1) is a division by zero. */
            value = arithmetic_add(value, operand->inverse ? -x : x);
            continue;
        }
        value = operand->inverse ? value / x : value * x;
        if (operand->inverse && fabs(x) > nearly_infinite && isfinite(value))
            mark(operand, TROUBLE_ABSORBED);
    }
    return value;
}

static void mark_if_absorbed(struct expr *operand, double value, double result)
{
    if (isinf(value) && isfinite(result))
        mark(operand, TROUBLE_ABSORBED);
}

static double scan_power(struct expr *expr, const struct dual *constants, const double *slots)
{
    double x = overflow_scan_evaluate(expr->first, constants, slots);
    double y = overflow_scan_evaluate(expr->first->next, constants, slots);
    double value = builtin_power(x, y);
    mark_if_absorbed(expr->first, x, value);
    mark_if_absorbed(expr->first->next, y, value);
    if (x != 0 && fabs(value) < nearly_vanished)
        mark(expr, TROUBLE_VANISHES);
    return value;
}

static void mark_angle(struct expr *expr, double x, double angle)
{
    if (x == 0 && angle == 0)
        mark(expr, TROUBLE_ORIGIN);
    else if (x == 0)
        mark(expr, angle > 0 ? TROUBLE_ORIGIN_PI : TROUBLE_ORIGIN_MINUS_PI);
    else if (angle < 0)
        mark(expr, TROUBLE_CUT_MINUS_PI);
}

static double scan_function(struct expr *expr, double x, const struct dual *constants,
                            const double *slots)
{
    const struct builtin *builtin = expr->builtin;
    double value = x;
    if (!expr->first->next) {
        value = builtin_value(builtin, x, 0);
        if (fabs(value) < nearly_vanished && fabs(x) > 1 &&
            (builtin == builtin_find("sech") || builtin == builtin_find("gamma")))
            mark(expr, TROUBLE_VANISHES);
    }
    for (struct expr *operand = expr->first->next; operand; operand = operand->next) {
        double y = overflow_scan_evaluate(operand, constants, slots);
        value = builtin->two(value, y);
        /* In min(a, b, c), it may be only c that brings the result back. */
        mark_if_absorbed(operand, y, builtin->variadic ? 0 : value);
        if (builtin->two == atan2 && x == 0 && !isnan(y))
            mark_angle(expr, y, value);
        /* LibreOffice refuses a remainder that rounding has taken out of its range. */
        if (builtin->switching == SWITCH_REMAINDER && isfinite(value) &&
            (fabs(x / y) >= largest_quotient || value / y >= 1))
            mark(expr, TROUBLE_QUOTIENT);
    }
    mark_if_absorbed(expr->first, x, value);
    return value;
}

static double scan_builtin(struct expr *expr, const struct dual *constants, const double *slots)
{
    if (expr->builtin->kind == BUILTIN_CONSTANT)
        return expr->builtin->constant;
    double x = overflow_scan_evaluate(expr->first, constants, slots);
    if (expr->builtin->kind != BUILTIN_IF)
        return scan_function(expr, x, constants, slots);
    mark_if_absorbed(expr->first, x, 0);
    struct expr *then = expr->first->next;
    return isnan(x) ? x : overflow_scan_evaluate(x != 0 ? then : then->next, constants, slots);
}

double overflow_scan_evaluate(struct expr *expr, const struct dual *constants, const double *slots)
{
    double value;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return expr->number;
    case EXPR_SYMBOL:
        return constants[expr->index].value;
    case EXPR_SLOT:
        return slots[expr->index];
    case EXPR_NEGATE:
        value = -overflow_scan_evaluate(expr->first, constants, slots);
        break;
    case EXPR_POWER:
        value = scan_power(expr, constants, slots);
        break;
    case EXPR_BUILTIN:
        value = scan_builtin(expr, constants, slots);
        break;
    default:
        value = scan_chain(expr, constants, slots);
    }
    if (isinf(value))
        mark(expr, value > 0 ? TROUBLE_ABOVE : TROUBLE_BELOW);
    return value;
}
