#include "language/model/evaluate.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "language/expr/builtin_value.h"
#include "language/expr/lookup.h"
#include "language/model/model.h"

static struct dual evaluate(const struct expr *expr, struct scope *scope,
                            const struct dual *arguments);

struct dual dual_of(double value)
{
    return (struct dual){value, 0, fabs(value)};
}

/* What does not change adds nothing, even through an infinite derivative. */
static struct dual chain_rule(double value, struct dual x, struct dual y, struct partials by)
{
    return (struct dual){
        value,
        (x.slope != 0 ? by.by_x * x.slope : 0) + (y.slope != 0 ? by.by_y * y.slope : 0),
        fabs(value) + (isfinite(by.by_x) ? fabs(by.by_x) * x.size : 0) +
            (isfinite(by.by_y) ? fabs(by.by_y) * y.size : 0),
    };
}

/* Only the operation that turns finite numbers into others is to blame, not those that pass them
 * on. */
static bool is_first_fault(const struct scope *scope, double result, double x, double y)
{
    return !isfinite(result) && isfinite(x) && isfinite(y) && !scope->fault[0];
}

/* For a product, a quotient or a power, none of which is truly zero or infinite unless an operand
 * is. The processor's own flags are not asked, as WebAssembly has none. */
static bool leaves_range(double result, double x, double y)
{
    return (fabs(result) < DBL_MIN || isinf(result)) && x != 0 && y != 0 && isfinite(x) &&
           isfinite(y);
}

/* A smooth function that has died away or saturated, as exp and tanh do, has lost its slope. */
static bool function_leaves_range(const struct builtin *builtin, double value, double x,
                                  double slope)
{
    bool is_smooth = builtin->by_x && builtin->switching == SWITCH_NONE && !builtin->two;
    return x != 0 && isfinite(x) &&
           ((value != 0 && !isnormal(value)) || (is_smooth && fabs(slope) < DBL_MIN));
}

static void blame_overflow(struct scope *scope, double x, char sign, double y)
{
    snprintf(scope->fault, sizeof scope->fault, "overflow in %s %c %s", number_brief(x, 3).text,
             sign, number_brief(y, 3).text);
}

static struct dual combine(struct scope *scope, struct dual x, char sign, struct dual y)
{
    struct dual result;
    if (sign == '+')
        result = chain_rule(x.value + y.value, x, y, (struct partials){1, 1});
    else if (sign == '-')
        result = chain_rule(x.value - y.value, x, y, (struct partials){1, -1});
    else if (sign == '*')
        result = chain_rule(x.value * y.value, x, y, (struct partials){y.value, x.value});
    else
        result =
            chain_rule(x.value / y.value, x, y, builtin_partials_of_quotient(x.value, y.value));
    bool is_finite_sum = (sign == '+' || sign == '-') && isfinite(result.value);
    scope->out_of_range |= !is_finite_sum && leaves_range(result.value, x.value, y.value);
    if (is_first_fault(scope, result.value, x.value, y.value)) {
        if (sign == '/' && y.value == 0)
            snprintf(scope->fault, sizeof scope->fault, "division by zero");
        else
            blame_overflow(scope, x.value, sign, y.value);
    }
    return result;
}

static struct dual evaluate_chain(const struct expr *expr, struct scope *scope,
                                  const struct dual *arguments)
{
    const char *signs = expr->kind == EXPR_SUM ? "+-" : "*/";
    struct dual result = evaluate(expr->first, scope, arguments);
    for (const struct expr *operand = expr->first->next; operand; operand = operand->next)
        result =
            combine(scope, result, signs[operand->inverse], evaluate(operand, scope, arguments));
    return result;
}

static struct dual raise_to(struct scope *scope, struct dual x, struct dual y)
{
    double value = builtin_power(x.value, y.value);
    scope->out_of_range |= leaves_range(value, x.value, y.value);
    if (is_first_fault(scope, value, x.value, y.value)) {
        if (isnan(value))
            snprintf(scope->fault, sizeof scope->fault,
                     "a fractional power of a negative number, (%s)^%s",
                     number_brief(x.value, 6).text, number_brief(y.value, 6).text);
        else if (x.value == 0)
            snprintf(scope->fault, sizeof scope->fault,
                     "division by zero, in a negative power of 0");
        else
            blame_overflow(scope, x.value, '^', y.value);
    }
    return chain_rule(value, x, y, builtin_partials_of_power(x.value, y.value, value));
}

static struct dual apply(struct scope *scope, const struct builtin *builtin, struct dual x,
                         struct dual y)
{
    double value = builtin_value(builtin, x.value, y.value);
    struct partials by = builtin_partials(builtin, x.value, y.value);
    scope->out_of_range |= function_leaves_range(builtin, value, x.value, by.by_x);
    if (is_first_fault(scope, value, x.value, y.value)) {
        if (builtin->two)
            snprintf(scope->fault, sizeof scope->fault, "%s(%s, %s) has no value", builtin->name,
                     number_brief(x.value, 6).text, number_brief(y.value, 6).text);
        else if (builtin->domain)
            snprintf(scope->fault, sizeof scope->fault, "%s(%s) is outside the domain: %s",
                     builtin->name, number_brief(x.value, 6).text, builtin->domain);
        else
            snprintf(scope->fault, sizeof scope->fault, "overflow in %s(%s)", builtin->name,
                     number_brief(x.value, 6).text);
    }
    return chain_rule(value, x, y, by);
}

static struct dual look_up(struct scope *scope, const struct builtin *builtin, struct dual x)
{
    const struct lookup *lookup = builtin->lookup;
    if (scope->sides_read)
        scope->sides_read[lookup->index].at[lookup_side_of(lookup, x.value)] = true;
    struct dual result = apply(scope, builtin, x, dual_of(0));
    result.size += lookup_size(lookup, x.value);
    return result;
}

/* SplitMix64 (Steele, Lea and Flood, 2014): whole numbers only, so every platform draws alike. */
static double draw_uniform(struct scope *scope)
{
    uint64_t bits = scope->random += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return ((double)((bits ^ bits >> 31) >> 12) + 0.5) * 0x1p-52;
}

static struct dual evaluate_builtin(const struct expr *expr, struct scope *scope,
                                    const struct dual *arguments)
{
    const struct builtin *builtin = expr->builtin;
    if (builtin == builtin_undefined() && !scope->fault[0])
        snprintf(scope->fault, sizeof scope->fault,
                 "none of the pieces applies; add one, such as 0 otherwise");
    if (builtin->kind == BUILTIN_CONSTANT)
        return dual_of(builtin->constant);
    struct dual result = evaluate(expr->first, scope, arguments);
    const struct expr *second = expr->first->next;
    if (builtin->kind == BUILTIN_IF) {
        if (isnan(result.value))
            return result;
        return evaluate(result.value != 0 ? second : second->next, scope, arguments);
    }
    if (builtin->kind == BUILTIN_UNIFORM) {
        double high = evaluate(second, scope, arguments).value;
        return dual_of(result.value + (high - result.value) * draw_uniform(scope));
    }
    if (builtin->kind == BUILTIN_LOOKUP)
        return look_up(scope, builtin, result);
    if (!second)
        return apply(scope, builtin, result, dual_of(0));
    for (; second; second = second->next)
        result = apply(scope, builtin, result, evaluate(second, scope, arguments));
    return result;
}

static struct dual evaluate_call(const struct expr *expr, struct scope *scope,
                                 const struct dual *arguments)
{
    struct dual passed[EXPR_MOST_ARGUMENTS] = {0};
    int count = 0;
    for (const struct expr *operand = expr->first; operand; operand = operand->next)
        passed[count++] = evaluate(operand, scope, arguments);
    return evaluate(scope->model->symbols[expr->index].definition->expr, scope, passed);
}

static struct dual evaluate(const struct expr *expr, struct scope *scope,
                            const struct dual *arguments)
{
    if (expr->computed && !scope->as_typed)
        return evaluate(expr->computed, scope, arguments);
    struct dual x;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return dual_of(expr->number);
    case EXPR_SYMBOL:
        return scope->symbols[expr->index];
    case EXPR_ARGUMENT:
        return arguments[expr->index];
    case EXPR_SLOT:
        return dual_of(scope->slots[expr->index]);
    case EXPR_NEGATE:
        x = evaluate(expr->first, scope, arguments);
        return (struct dual){-x.value, -x.slope, x.size};
    case EXPR_POWER:
        x = evaluate(expr->first, scope, arguments);
        return raise_to(scope, x, evaluate(expr->first->next, scope, arguments));
    case EXPR_BUILTIN:
        return evaluate_builtin(expr, scope, arguments);
    case EXPR_CALL:
        return evaluate_call(expr, scope, arguments);
    default:
        return evaluate_chain(expr, scope, arguments);
    }
}

struct dual expr_evaluate(const struct expr *expr, struct scope *scope)
{
    static const struct dual none[EXPR_MOST_ARGUMENTS];
    return evaluate(expr, scope, none);
}
