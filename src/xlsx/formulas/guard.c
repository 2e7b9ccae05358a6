#include "xlsx/formulas/guard.h"

#include "xlsx/formulas/overflow_scan.h"
#include "xlsx/formulas/recalculation.h"

/* Stands for infinity, with room left to multiply it by a logarithm. */
static const double vast = 1e300;
/* The smallest normal double is 2.2e-308, or e to the -708.4. */
static const double least_number = 3e-308, least_logarithm = 708;
/* Past these, cosh and the gamma function overflow. */
static const double most_for_cosh = 710, most_for_gamma = 170;

enum { INFINITE = TROUBLE_ABOVE | TROUBLE_BELOW };

static struct expr *negated(struct arena *arena, struct expr *operand)
{
    return expr_node(arena, EXPR_NEGATE, operand, NULL);
}

static struct expr *call(struct arena *arena, const struct builtin *builtin, struct expr *first,
                         struct expr *second)
{
    struct expr *node = expr_node(arena, EXPR_BUILTIN, first, second);
    node->builtin = builtin;
    return node;
}

static struct expr *against_zero(struct arena *arena, const struct expr *expr, const char *sign)
{
    return expr_apply(arena, sign, expr_copy(arena, expr), expr_number(arena, 0));
}

static struct expr *infinity_of(struct arena *arena, const struct expr *expr);

/* The guarded value, with a vast number in place of an infinite one. */
static struct expr *bounded(struct arena *arena, const struct expr *expr)
{
    struct expr *value = guard_tree(arena, expr);
    if (!overflow_scan_met(expr, INFINITE))
        return value;
    return call(arena, &recalculation_if_error, value, infinity_of(arena, expr));
}

/* A vast number, with the sign that the value has when it is infinite. */
static struct expr *infinity_of(struct arena *arena, const struct expr *expr)
{
    struct expr *infinity = expr_number(arena, vast);
    if (!overflow_scan_met(expr, TROUBLE_BELOW))
        return infinity;
    if (!overflow_scan_met(expr, TROUBLE_ABOVE))
        return negated(arena, infinity);
    const struct expr *first = expr->first;
    if (expr->kind == EXPR_NEGATE)
        return negated(arena, infinity_of(arena, first));
    if (expr->kind == EXPR_SUM) {
        while (first->next && !overflow_scan_met(first, INFINITE))
            first = first->next;
        return first->inverse ? negated(arena, infinity_of(arena, first))
                              : infinity_of(arena, first);
    }
    /* A product has the signs of its factors. What else overflows both ways is odd, like sinh. */
    struct expr *product = expr_node(arena, EXPR_PRODUCT, infinity, NULL), *last = infinity;
    for (; first; first = expr->kind == EXPR_PRODUCT ? first->next : NULL) {
        last->next = expr_if(arena, against_zero(arena, bounded(arena, first), "<"),
                             negated(arena, expr_number(arena, 1)), expr_number(arena, 1));
        last = last->next;
    }
    return product;
}

/* Sums and products of cells give no error of their own. */
static bool is_harmless(const struct expr *expr)
{
    if (expr->first && (expr->kind == EXPR_POWER || expr->kind == EXPR_BUILTIN))
        return false;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        if ((expr->kind == EXPR_PRODUCT && operand->inverse) || !is_harmless(operand))
            return false;
    }
    return true;
}

/* An infinite divisor makes it zero. An error in another factor must still show, or
 * exp(x)/(1 + exp(x)) would turn to 0 for a large x. */
static struct expr *guard_product(struct arena *arena, struct expr *product)
{
    bool divided = false, harmless = true;
    for (const struct expr *factor = product->first; factor; factor = factor->next) {
        divided |= overflow_scan_met(factor, TROUBLE_ABSORBED);
        harmless &= overflow_scan_met(factor, TROUBLE_ABSORBED) || is_harmless(factor);
    }
    if (!divided)
        return product;
    if (harmless)
        return call(arena, &recalculation_if_error, product, expr_number(arena, 0));
    for (struct expr **link = &product->first; *link; link = &(*link)->next) {
        const struct expr *divisor = *link;
        if (!overflow_scan_met(divisor, TROUBLE_ABSORBED))
            continue;
        *link = expr_inverted(
            call(arena, &recalculation_if_error, expr_copy(arena, divisor), expr_number(arena, 1)));
        (*link)->next = call(arena, &recalculation_is_number, expr_copy(arena, divisor), NULL);
        (*link)->next->next = divisor->next;
    }
    return product;
}

static struct expr *vanishing_test(struct arena *arena, const struct expr *expr)
{
    struct expr *x = expr_copy(arena, expr->first);
    if (expr->builtin == builtin_find("gamma"))
        return expr_apply(arena, "<", x, negated(arena, expr_number(arena, most_for_gamma)));
    struct expr *size = expr_apply(arena, "abs", x, NULL);
    if (expr->kind != EXPR_POWER)
        return expr_apply(arena, ">", size, expr_number(arena, most_for_cosh));
    size = expr_apply(arena, "max", size, expr_number(arena, least_number));
    struct expr *logarithm = expr_node(arena, EXPR_PRODUCT, expr_copy(arena, expr->first->next),
                                       expr_apply(arena, "ln", size, NULL));
    return expr_apply(arena, "<", logarithm, negated(arena, expr_number(arena, least_logarithm)));
}

/* x - y*floor(x/y), as the table has it. */
static struct expr *plain_remainder(struct arena *arena, const struct expr *x, const struct expr *y)
{
    struct expr *quotient =
        expr_node(arena, EXPR_PRODUCT, expr_copy(arena, x), expr_inverted(expr_copy(arena, y)));
    struct expr *taken = expr_node(arena, EXPR_PRODUCT, expr_copy(arena, y),
                                   expr_apply(arena, "floor", quotient, NULL));
    return expr_difference(arena, expr_copy(arena, x), taken);
}

static struct expr *half_turn(struct arena *arena, bool negative)
{
    struct expr *pi = expr_leaf(arena, EXPR_BUILTIN, 0);
    pi->builtin = builtin_find("pi");
    return negative ? negated(arena, pi) : pi;
}

/* Where y is zero, the angle is spelled out. */
static struct expr *guard_angle(struct arena *arena, struct expr *angle)
{
    const struct expr *y = angle->first, *x = y->next;
    struct expr *on_axis = expr_if(arena, against_zero(arena, x, "<"),
                                   half_turn(arena, overflow_scan_met(angle, TROUBLE_CUT_MINUS_PI)),
                                   expr_number(arena, 0));
    if (overflow_scan_met(angle, TROUBLE_ORIGIN_PI | TROUBLE_ORIGIN_MINUS_PI))
        on_axis =
            expr_if(arena, against_zero(arena, x, "=="),
                    half_turn(arena, overflow_scan_met(angle, TROUBLE_ORIGIN_MINUS_PI)), on_axis);
    return expr_if(arena, against_zero(arena, y, "=="), on_axis, angle);
}

static struct expr *guard_node(struct arena *arena, struct expr *node)
{
    if (node->kind == EXPR_PRODUCT)
        return guard_product(arena, node);
    if (overflow_scan_met(node, TROUBLE_VANISHES))
        return expr_if(arena, vanishing_test(arena, node), expr_number(arena, 0), node);
    if (overflow_scan_met(node, TROUBLE_QUOTIENT))
        return plain_remainder(arena, node->first, node->first->next);
    if (overflow_scan_met(node, TROUBLE_ORIGIN | TROUBLE_ORIGIN_PI | TROUBLE_ORIGIN_MINUS_PI |
                                    TROUBLE_CUT_MINUS_PI))
        return guard_angle(arena, node);
    return node;
}

struct expr *guard_tree(struct arena *arena, const struct expr *expr)
{
    struct expr *node = expr_copy(arena, expr), **link = &node->first;
    if (!expr->first)
        return node;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        bool absorbed = expr->kind != EXPR_PRODUCT && overflow_scan_met(operand, TROUBLE_ABSORBED);
        *link = absorbed ? bounded(arena, operand) : guard_tree(arena, operand);
        (*link)->inverse = operand->inverse;
        link = &(*link)->next;
    }
    /* To what uses it, the guarded node has met what the bare one did. */
    struct expr *guarded = guard_node(arena, node);
    guarded->troubles = expr->troubles;
    return guarded;
}

bool guard_catches_errors(const struct expr *expr)
{
    bool catches = expr->builtin == &recalculation_if_error;
    for (const struct expr *operand = expr->first; operand && !catches; operand = operand->next)
        catches = guard_catches_errors(operand);
    return catches;
}
