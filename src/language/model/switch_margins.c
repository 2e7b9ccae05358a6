#include "language/model/switch_margins.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/expr/builtin_value.h"
#include "language/model/terms.h"

/* Fractions of the terms' size. Times and constants have been rounded a few times; this is 45 units
 * in the last place, and above the 15 digits to which Excel and LibreOffice compare. */
static const double constant_tolerance = 1e-14;
/* A variable has gathered a rounding in every step. This lasts for some 50,000 of them. */
static const double variable_tolerance = 1e-12;
/* Of one stair, so that the floor of a very large number is still its floor. */
static const double most_stair_margin = 1e-6;
/* Of the value before the step, which may be a small part of the values that left their rounding.
 */
static const double step_tolerance = 1e-9;

static bool is_stateful(const struct model *model, const struct expr *expr)
{
    bool stateful = (expr->kind == EXPR_SYMBOL || expr->kind == EXPR_CALL) &&
                    model->symbols[expr->index].stateful;
    for (const struct expr *operand = expr->first; operand && !stateful; operand = operand->next)
        stateful = is_stateful(model, operand);
    return stateful;
}

static struct expr *margin_of(struct model *model, const struct expr *call, struct expr *size)
{
    double tolerance = is_stateful(model, call) ? variable_tolerance : constant_tolerance;
    model->has_margins = true;
    if (size->kind == EXPR_NUMBER)
        return expr_number(&model->arena,
                           strtod(number_brief(tolerance * size->number, 2).text, NULL));
    return expr_node(&model->arena, EXPR_PRODUCT, expr_number(&model->arena, tolerance), size);
}

static struct expr *is_within(struct arena *arena, struct expr *gap, struct expr *margin)
{
    return expr_apply(arena, "<=", expr_apply(arena, "abs", gap, NULL), margin);
}

/* Where a switch has no margin, its operands are zero only if one of their factors is. */
static void mark_factors(struct model *model, const struct expr *expr, int depth)
{
    enum { MOST_DEPTH = 4 }; /* of derived quantities within each other */
    if (expr->kind == EXPR_SYMBOL) {
        const struct symbol *symbol = &model->symbols[expr->index];
        if (symbol->kind == SYMBOL_VARIABLE)
            model->variables[symbol->position].meets_zero = model->has_margins = true;
        else if (symbol->kind == SYMBOL_DERIVED && depth < MOST_DEPTH &&
                 terms_is_short(model, symbol->definition->expr))
            mark_factors(model, symbol->definition->expr, depth + 1);
    }
    bool passes_zero = expr->kind == EXPR_NEGATE || expr->kind == EXPR_PRODUCT ||
                       expr->kind == EXPR_POWER ||
                       (expr->kind == EXPR_BUILTIN && expr->builtin->switching == SWITCH_CORNER);
    for (const struct expr *operand = expr->first; passes_zero && operand; operand = operand->next)
        mark_factors(model, operand, depth);
}

static const struct expr *adjusted_side(struct model *model, const struct expr *call)
{
    struct arena *arena = &model->arena;
    const struct expr *left = call->first, *right = left->next;
    struct expr *size = terms_size_near_zero(model, left, right);
    if (!size) {
        for (const struct expr *operand = left; operand; operand = operand->next)
            mark_factors(model, operand, 0);
        return NULL;
    }
    struct expr *margin = margin_of(model, call, size), *gap = expr_copy(arena, left);
    if (right && !expr_is_number(right, 0))
        gap = expr_difference(arena, gap, expr_copy(arena, right));
    /* What it gives below, at and above zero tells which switch this is. */
    double gives[3];
    for (int i = 0; i < 3; i++)
        gives[i] = builtin_value(call->builtin, i - 1, 0);
    if (gives[0] == gives[1])
        return expr_apply(arena, gives[2] != 0 ? ">" : "<=", gap, margin);
    if (gives[1] == gives[2])
        return expr_apply(arena, gives[0] != 0 ? "<" : ">=", gap,
                          expr_node(arena, EXPR_NEGATE, margin, NULL));
    if (gives[0] == gives[2])
        return expr_apply(arena, gives[1] != 0 ? "<=" : ">", expr_apply(arena, "abs", gap, NULL),
                          margin);
    return expr_if(arena, is_within(arena, gap, margin), expr_number(arena, 0),
                   expr_copy(arena, call));
}

static struct expr *stair_margin(struct model *model, const struct expr *call,
                                 const struct expr *stairs)
{
    return expr_apply(&model->arena, "min", margin_of(model, call, terms_size(model, stairs)),
                      expr_number(&model->arena, most_stair_margin));
}

/* The same call, on its argument moved by the margin towards the stair that a tie belongs to. */
static const struct expr *adjusted_stairs(struct model *model, const struct expr *call)
{
    struct arena *arena = &model->arena;
    const struct expr *x = call->first, *decimals = x->next;
    struct expr *nudge =
        decimals ? margin_of(model, call, terms_size(model, x)) : stair_margin(model, call, x);
    if (call->builtin->switching == SWITCH_NEAREST)
        nudge = expr_node(arena, EXPR_PRODUCT, expr_apply(arena, "sign", expr_copy(arena, x), NULL),
                          nudge);
    nudge->inverse = call->builtin->switching == SWITCH_CEILING;
    struct expr *adjusted = expr_copy(arena, call);
    adjusted->first = expr_node(arena, EXPR_SUM, expr_copy(arena, x), nudge);
    adjusted->first->next = decimals ? expr_copy(arena, decimals) : NULL;
    return adjusted;
}

static const struct expr *adjusted_remainder(struct model *model, const struct expr *call)
{
    struct arena *arena = &model->arena;
    const struct expr *x = call->first, *y = x->next;
    assert(y);
    struct expr *quotient = expr_copy(arena, x);
    if (!expr_is_number(y, 1))
        quotient = expr_node(arena, EXPR_PRODUCT, quotient, expr_inverted(expr_copy(arena, y)));
    struct expr *whole = expr_apply(arena, "round", expr_copy(arena, quotient), NULL);
    struct expr *margin = stair_margin(model, call, quotient);
    return expr_if(arena, is_within(arena, expr_difference(arena, quotient, whole), margin),
                   expr_number(arena, 0), expr_copy(arena, call));
}

static const struct expr *adjusted_builtin(struct model *model, const struct expr *call)
{
    assert(call->first); /* the parser has counted the arguments */
    switch (call->builtin->switching) {
    case SWITCH_SIDE:
        return adjusted_side(model, call);
    case SWITCH_FLOOR:
    case SWITCH_CEILING:
    case SWITCH_NEAREST:
        return adjusted_stairs(model, call);
    case SWITCH_REMAINDER:
        return adjusted_remainder(model, call);
    default:
        return NULL;
    }
}

static bool jumps(const struct expr *expr)
{
    return expr->kind == EXPR_BUILTIN && builtin_jumps(expr->builtin);
}

/* For a short tree only, as it follows every call. */
static bool has_jump(const struct model *model, const struct expr *expr)
{
    bool found = jumps(expr) || (expr->kind == EXPR_CALL &&
                                 has_jump(model, model->symbols[expr->index].definition->expr));
    for (const struct expr *operand = expr->first; operand && !found; operand = operand->next)
        found = has_jump(model, operand);
    return found;
}

/* A margin repeats parts of its switch, so switches nested very deep have to do without. */
static void adjust(struct model *model, struct expr *expr)
{
    if (expr->computed)
        return;
    for (struct expr *operand = expr->first; operand; operand = operand->next)
        adjust(model, operand);
    if (jumps(expr) && terms_is_short(model, expr)) {
        expr->computed = adjusted_builtin(model, expr);
    } else if (expr->kind == EXPR_CALL && terms_is_short(model, expr) &&
               has_jump(model, model->symbols[expr->index].definition->expr)) {
        /* In u(t - 0.3), only the caller has the terms that cancel. */
        struct expr *body = terms_expand_call(model, expr);
        adjust(model, body);
        expr->computed = body;
    }
}

void switch_margins_add(struct model *model)
{
    for (int i = 0; i < model->statements.count; i++) {
        struct statement *statement = &model->statements.items[i];
        /* Repeating a call of uniform() would draw again. */
        if (statement->expr && !statement->random)
            adjust(model, statement->expr);
        if (statement->event) {
            adjust(model, statement->event->count);
            adjust(model, statement->event->count_before);
        }
    }
}

void switch_margins_snap_step(struct arena *arena, struct expr *to, const struct expr *from)
{
    struct expr *margin = expr_node(arena, EXPR_PRODUCT, expr_number(arena, step_tolerance),
                                    expr_apply(arena, "abs", expr_copy(arena, from), NULL));
    /* Strictly less, so that an infinite value stays infinite. */
    struct expr *vanishes =
        expr_apply(arena, "<", expr_apply(arena, "abs", expr_copy(arena, to), NULL), margin);
    to->computed = expr_if(arena, vanishes, expr_number(arena, 0), expr_copy(arena, to));
}
