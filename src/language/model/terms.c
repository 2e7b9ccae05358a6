#include "language/model/terms.h"

#include <math.h>
#include <stddef.h>

enum {
    MOST_SHORT_NODES = 400,
    /* How many nodes are looked into for one size. Past that, a value's own magnitude stands in. */
    MOST_VISITS = 64,
};

struct sizer {
    struct model *model;
    struct arena *arena;
    int visits;
};

/* A sum being built. Its plain numbers are gathered into one. */
struct total {
    struct expr *first, *last;
    double number;
};

/* Stops counting at `most`, so that it takes no longer than that however the tree shares nodes. */
static int count_nodes(const struct model *model, const struct expr *expr, int most)
{
    if (expr->computed)
        return count_nodes(model, expr->computed, most);
    int count = 1;
    if (expr->kind == EXPR_CALL && count < most)
        count += count_nodes(model, model->symbols[expr->index].definition->expr, most - count);
    for (const struct expr *at = expr->first; at && count < most; at = at->next)
        count += count_nodes(model, at, most - count);
    return count;
}

bool terms_is_short(const struct model *model, const struct expr *expr)
{
    return count_nodes(model, expr, MOST_SHORT_NODES) < MOST_SHORT_NODES;
}

static struct expr *substitute(struct arena *arena, const struct expr *expr,
                               const struct expr *arguments)
{
    if (expr->kind == EXPR_ARGUMENT)
        return expr_copy(arena, expr_operand(arguments, expr->index));
    struct expr *copy = expr_copy(arena, expr), **link = &copy->first;
    copy->computed = NULL;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        *link = substitute(arena, operand, arguments);
        (*link)->inverse = operand->inverse;
        link = &(*link)->next;
    }
    return copy;
}

struct expr *terms_expand_call(struct model *model, const struct expr *call)
{
    return substitute(&model->arena, model->symbols[call->index].definition->expr, call->first);
}

static struct expr *magnitude(struct sizer *sizer, const struct expr *expr)
{
    while (expr->kind == EXPR_NEGATE)
        expr = expr->first;
    if (expr->kind == EXPR_NUMBER)
        return expr_number(sizer->arena, fabs(expr->number));
    return expr_apply(sizer->arena, "abs", expr_copy(sizer->arena, expr), NULL);
}

static void total_add(struct total *total, struct expr *size)
{
    if (size->kind == EXPR_NUMBER) {
        total->number += size->number;
        return;
    }
    if (total->last)
        total->last->next = size;
    else
        total->first = size;
    total->last = size;
}

/* NULL if it is nothing. */
static struct expr *total_finish(struct sizer *sizer, struct total total)
{
    struct expr *number = total.number > 0 ? expr_number(sizer->arena, total.number) : NULL;
    if (!total.last)
        return number;
    total.last->next = number;
    if (!total.first->next)
        return total.first;
    return expr_node(sizer->arena, EXPR_SUM, total.first, total.first->next);
}

/* The size, where terms can cancel and so make it more than the value's magnitude; else NULL. */
static struct expr *hidden_size(struct sizer *sizer, const struct expr *expr);

static struct expr *size_of(struct sizer *sizer, const struct expr *expr)
{
    struct expr *hidden = hidden_size(sizer, expr);
    return hidden ? hidden : magnitude(sizer, expr);
}

static struct expr *size_of_sum(struct sizer *sizer, const struct expr *sum)
{
    struct total total = {0};
    for (const struct expr *term = sum->first; term; term = term->next)
        total_add(&total, size_of(sizer, term));
    return total_finish(sizer, total);
}

/* The magnitude of the product, with the size of one factor in that factor's place. */
static struct expr *with_factor(struct sizer *sizer, const struct expr *product,
                                const struct expr *factor, struct expr *size)
{
    struct expr *copy = expr_copy(sizer->arena, product), **link = &copy->first;
    for (const struct expr *at = product->first; at; at = at->next) {
        *link = at == factor ? size : expr_copy(sizer->arena, at);
        (*link)->inverse = at->inverse;
        link = &(*link)->next;
    }
    return magnitude(sizer, copy);
}

static struct expr *size_of_product(struct sizer *sizer, const struct expr *product)
{
    struct total total = {0};
    for (const struct expr *factor = product->first; factor; factor = factor->next) {
        struct expr *size = factor->inverse ? NULL : hidden_size(sizer, factor);
        if (size)
            total_add(&total, with_factor(sizer, product, factor, size));
    }
    return total_finish(sizer, total);
}

static struct expr *size_of_choice(struct sizer *sizer, const struct expr *choice)
{
    const struct expr *then = choice->first->next, *otherwise = then->next;
    struct expr *one = hidden_size(sizer, then), *other = hidden_size(sizer, otherwise);
    if (!one && !other)
        return NULL;
    return expr_if(sizer->arena, expr_copy(sizer->arena, choice->first),
                   one ? one : magnitude(sizer, then), other ? other : magnitude(sizer, otherwise));
}

static struct expr *size_of_builtin(struct sizer *sizer, const struct expr *call)
{
    const struct builtin *builtin = call->builtin;
    if (builtin->kind == BUILTIN_IF)
        return size_of_choice(sizer, call);
    /* sin(pi*t) and mod(t, 1) come out small, but keep the whole error of their argument. */
    if (builtin->shape == SHAPE_SINE || builtin->shape == SHAPE_COSINE || builtin->one == tan ||
        builtin->switching == SWITCH_REMAINDER)
        return size_of(sizer, call->first);
    if (builtin->switching != SWITCH_CORNER)
        return NULL;
    struct total total = {0};
    for (const struct expr *operand = call->first; operand; operand = operand->next) {
        struct expr *size = hidden_size(sizer, operand);
        if (size)
            total_add(&total, size);
    }
    /* Of min and max, the operand that is chosen may be another. */
    if ((total.first || total.number > 0) && call->first->next)
        total_add(&total, magnitude(sizer, call));
    return total_finish(sizer, total);
}

static struct expr *hidden_size(struct sizer *sizer, const struct expr *expr)
{
    if (!expr->first && expr->kind != EXPR_SYMBOL)
        return NULL;
    if (++sizer->visits > MOST_VISITS || !terms_is_short(sizer->model, expr))
        return NULL;
    const struct symbol *symbols = sizer->model->symbols;
    switch (expr->kind) {
    case EXPR_SYMBOL:
        if (symbols[expr->index].kind != SYMBOL_DERIVED)
            return NULL;
        return hidden_size(sizer, symbols[expr->index].definition->expr);
    case EXPR_CALL:
        return hidden_size(sizer, terms_expand_call(sizer->model, expr));
    case EXPR_NEGATE:
        return hidden_size(sizer, expr->first);
    case EXPR_SUM:
        return size_of_sum(sizer, expr);
    case EXPR_PRODUCT:
        return size_of_product(sizer, expr);
    case EXPR_BUILTIN:
        return size_of_builtin(sizer, expr);
    default:
        return NULL;
    }
}

struct expr *terms_size(struct model *model, const struct expr *expr)
{
    return size_of(&(struct sizer){model, &model->arena, 0}, expr);
}

/* The terms of a sum that is near zero. Any one of them is no larger than the rest together, so the
 * longest plain term can be left out; it is also the one most likely to overflow. */
struct balance {
    struct total total;
    const struct expr *left_out;
    int left_out_length;
};

static void balance_add(struct sizer *sizer, struct balance *balance, const struct expr *term)
{
    if (term->kind == EXPR_SUM) {
        for (const struct expr *inner = term->first; inner; inner = inner->next)
            balance_add(sizer, balance, inner);
        return;
    }
    struct expr *hidden = hidden_size(sizer, term);
    if (hidden) {
        total_add(&balance->total, hidden);
        return;
    }
    /* A number is shorter than a constant's name, and that than the name of what varies. */
    int length = 3 * count_nodes(sizer->model, term, MOST_SHORT_NODES);
    if (term->kind == EXPR_SYMBOL)
        length += 1 + sizer->model->symbols[term->index].varies;
    if (length > balance->left_out_length) {
        const struct expr *longer = term;
        term = balance->left_out;
        balance->left_out = longer;
        balance->left_out_length = length;
    }
    if (term)
        total_add(&balance->total, magnitude(sizer, term));
}

struct expr *terms_size_near_zero(struct model *model, const struct expr *left,
                                  const struct expr *right)
{
    struct sizer sizer = {model, &model->arena, 0};
    struct balance balance = {0};
    balance_add(&sizer, &balance, left);
    if (right)
        balance_add(&sizer, &balance, right);
    return total_finish(&sizer, balance.total);
}
