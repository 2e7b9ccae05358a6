#include "language/expr/expr.h"

struct expr *expr_leaf(struct arena *arena, enum expr_kind kind, int index)
{
    struct expr *expr = arena_alloc(arena, 1, sizeof *expr);
    expr->kind = kind;
    expr->index = index;
    return expr;
}

struct expr *expr_number(struct arena *arena, double number)
{
    struct expr *expr = expr_leaf(arena, EXPR_NUMBER, 0);
    expr->number = number;
    return expr;
}

struct expr *expr_constant(struct arena *arena, const struct builtin *constant)
{
    struct expr *expr = expr_leaf(arena, EXPR_BUILTIN, 0);
    expr->builtin = constant;
    return expr;
}

struct expr *expr_node(struct arena *arena, enum expr_kind kind, struct expr *first,
                       struct expr *second)
{
    struct expr *expr = expr_leaf(arena, kind, 0);
    expr->first = first;
    first->next = second;
    return expr;
}

struct expr *expr_inverted(struct expr *operand)
{
    operand->inverse = true;
    return operand;
}

struct expr *expr_difference(struct arena *arena, struct expr *left, struct expr *right)
{
    return expr_node(arena, EXPR_SUM, left, expr_inverted(right));
}

bool expr_is_number(const struct expr *expr, double number)
{
    return expr->kind == EXPR_NUMBER && expr->number == number;
}

enum binding expr_binding(const struct expr *expr)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        return expr->number < 0 ? BINDS_SIGN : BINDS_ATOM;
    case EXPR_NEGATE:
        return BINDS_SIGN;
    case EXPR_SUM:
        return BINDS_SUM;
    case EXPR_PRODUCT:
        return BINDS_PRODUCT;
    case EXPR_POWER:
        return BINDS_POWER;
    case EXPR_BUILTIN:
        return expr->builtin->kind == BUILTIN_COMPARISON ? BINDS_COMPARISON : BINDS_ATOM;
    default:
        return BINDS_ATOM;
    }
}

bool expr_needs_brackets(enum binding own, enum binding needed, bool starts_negative,
                         bool follows_operator)
{
    return own < needed || (starts_negative && follows_operator);
}

struct expr *expr_copy(struct arena *arena, const struct expr *expr)
{
    struct expr *copy = arena_alloc(arena, 1, sizeof *copy);
    *copy = *expr;
    copy->inverse = false;
    copy->next = NULL;
    return copy;
}

struct expr *expr_apply(struct arena *arena, const char *name, struct expr *first,
                        struct expr *second)
{
    struct expr *call = expr_node(arena, EXPR_BUILTIN, first, second);
    call->builtin = builtin_find(name);
    return call;
}

struct expr *expr_if(struct arena *arena, struct expr *test, struct expr *then,
                     struct expr *otherwise)
{
    then->next = otherwise;
    return expr_apply(arena, "if", test, then);
}

const struct expr *expr_operand(const struct expr *first, int index)
{
    for (; index > 0 && first->next; index--)
        first = first->next;
    return first;
}
