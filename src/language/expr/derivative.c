#include "language/expr/derivative.h"

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "language/expr/lookup.h"

enum { MOST_STACKED = 8, LONGEST_WORD = 15 };

struct deriver {
    struct arena *arena;
    int slot;
    bool *possible;
};

static struct expr *derive(const struct deriver *self, const struct expr *expr);

static struct expr *joined(struct arena *arena, enum expr_kind kind, const struct expr *left,
                           const struct expr *right, bool inverse)
{
    struct expr *second = expr_copy(arena, right);
    second->inverse = inverse;
    return expr_node(arena, kind, expr_copy(arena, left), second);
}

/* In these three, NULL is zero. */
static struct expr *negated(struct arena *arena, const struct expr *expr)
{
    if (!expr)
        return NULL;
    if (expr->kind == EXPR_NEGATE)
        return expr_copy(arena, expr->first);
    return expr_node(arena, EXPR_NEGATE, expr_copy(arena, expr), NULL);
}

static struct expr *sum(struct arena *arena, struct expr *left, struct expr *right)
{
    if (!left || !right)
        return left ? left : right;
    bool subtracted = right->kind == EXPR_NEGATE;
    return joined(arena, EXPR_SUM, left, subtracted ? right->first : right, subtracted);
}

static struct expr *product(struct arena *arena, const struct expr *left, const struct expr *right)
{
    if (!left || !right)
        return NULL;
    if (left->kind == EXPR_NEGATE)
        return negated(arena, product(arena, left->first, right));
    if (right->kind == EXPR_NEGATE)
        return negated(arena, product(arena, left, right->first));
    if (expr_is_number(left, 1) || expr_is_number(right, 1))
        return expr_copy(arena, expr_is_number(left, 1) ? right : left);
    return joined(arena, EXPR_PRODUCT, left, right, false);
}

/* Acts on the stack, and returns its new height. */
static int apply_word(struct arena *arena, const char *word, const struct expr **stack, int height)
{
    const struct builtin *builtin = builtin_find(word);
    if (builtin && builtin->kind == BUILTIN_CONSTANT) {
        stack[height] = expr_constant(arena, builtin);
        return height + 1;
    }
    assert(height > 0);
    const struct expr *top = stack[height - 1];
    if (builtin ? builtin->arity == 1 : strcmp(word, "neg") == 0) {
        stack[height - 1] =
            builtin ? expr_apply(arena, word, expr_copy(arena, top), NULL) : negated(arena, top);
        return height;
    }
    assert(height > 1);
    enum expr_kind kind = EXPR_POWER;
    if (builtin)
        kind = EXPR_BUILTIN;
    else if (strchr("+-", word[0]))
        kind = EXPR_SUM;
    else if (strchr("*/", word[0]))
        kind = EXPR_PRODUCT;
    struct expr *node = joined(arena, kind, stack[height - 2], top, strchr("-/", word[0]) != NULL);
    node->builtin = builtin;
    stack[height - 2] = node;
    return height - 1;
}

static const struct expr *read_spelling(struct arena *arena, const char *spelling,
                                        const struct expr *x, const struct expr *y)
{
    const struct expr *stack[MOST_STACKED] = {0};
    int height = 0;
    while (*spelling) {
        char word[LONGEST_WORD + 1];
        size_t length = strcspn(spelling, " ");
        snprintf(word, sizeof word, "%.*s", (int)length, spelling);
        spelling += length + (spelling[length] == ' ');
        if (strcmp(word, "x") == 0 || strcmp(word, "y") == 0)
            stack[height++] = word[0] == 'x' ? x : y;
        else if (isdigit((unsigned char)word[0]))
            stack[height++] = expr_number(arena, strtod(word, NULL));
        else
            height = apply_word(arena, word, stack, height);
    }
    return stack[0];
}

/* The chain rule's term for one operand, whose own derivative is `inner`. */
static struct expr *through(const struct deriver *self, const struct expr *call, int operand,
                            const struct expr *inner)
{
    const struct builtin *builtin = call->builtin;
    if (inner && builtin->kind == BUILTIN_LOOKUP) {
        struct expr *slope = expr_copy(self->arena, call);
        slope->builtin = &builtin->lookup->slope;
        return product(self->arena, slope, inner);
    }
    if (!inner || !(operand ? builtin->by_y : builtin->by_x))
        return NULL;
    if (!builtin->slopes[operand]) {
        *self->possible = false;
        return NULL;
    }
    return product(
        self->arena,
        read_spelling(self->arena, builtin->slopes[operand], call->first, call->first->next),
        inner);
}

static struct expr *derive_builtin(const struct deriver *self, const struct expr *expr)
{
    struct arena *arena = self->arena;
    const struct expr *first = expr->first;
    if (expr->builtin->kind == BUILTIN_IF) {
        struct expr *then = derive(self, first->next), *otherwise = derive(self, first->next->next);
        if (!then && !otherwise)
            return NULL;
        return expr_if(arena, expr_copy(arena, first), then ? then : expr_number(arena, 0),
                       otherwise ? otherwise : expr_number(arena, 0));
    }
    struct expr *slope = derive(self, first);
    if (!first->next)
        return through(self, expr, 0, slope);
    /* max(a, b, c) is max(max(a, b), c). */
    for (const struct expr *operand = first->next; operand; operand = operand->next) {
        struct expr *pair = joined(arena, EXPR_BUILTIN, first, operand, false);
        pair->builtin = expr->builtin;
        slope = sum(arena, through(self, pair, 0, slope),
                    through(self, pair, 1, derive(self, operand)));
        first = pair;
    }
    return slope;
}

static struct expr *derive_power(const struct deriver *self, const struct expr *expr)
{
    struct arena *arena = self->arena;
    const struct expr *base = expr->first, *exponent = base->next;
    const struct expr *lower = exponent->kind == EXPR_NUMBER
                                   ? expr_number(arena, exponent->number - 1)
                                   : joined(arena, EXPR_SUM, exponent, expr_number(arena, 1), true);
    const struct expr *power =
        expr_is_number(lower, 1) ? base : joined(arena, EXPR_POWER, base, lower, false);
    const struct expr *logarithm = expr_apply(arena, "ln", expr_copy(arena, base), NULL);
    return sum(arena, product(arena, product(arena, exponent, power), derive(self, base)),
               product(arena, product(arena, expr, logarithm), derive(self, exponent)));
}

/* The product with one factor replaced by its derivative. */
static struct expr *product_term(const struct deriver *self, const struct expr *expr,
                                 const struct expr *changed)
{
    struct arena *arena = self->arena;
    struct expr *slope = derive(self, changed), *term = expr_number(arena, 1);
    if (!slope)
        return NULL;
    for (const struct expr *factor = expr->first; factor; factor = factor->next) {
        if (factor == changed)
            term = product(arena, term, slope);
        else if (factor->inverse)
            term = joined(arena, EXPR_PRODUCT, term, factor, true);
        else
            term = product(arena, term, factor);
    }
    if (!changed->inverse)
        return term;
    const struct expr *square = joined(arena, EXPR_POWER, changed, expr_number(arena, 2), false);
    return negated(arena, joined(arena, EXPR_PRODUCT, term, square, true));
}

static struct expr *derive(const struct deriver *self, const struct expr *expr)
{
    struct arena *arena = self->arena;
    if (!expr->first)
        return derivative_reads_slot(expr, self->slot) ? expr_number(arena, 1) : NULL;
    if (expr->kind == EXPR_NEGATE)
        return negated(arena, derive(self, expr->first));
    if (expr->kind == EXPR_POWER)
        return derive_power(self, expr);
    if (expr->kind == EXPR_BUILTIN)
        return derive_builtin(self, expr);
    struct expr *total = NULL;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        if (expr->kind == EXPR_PRODUCT)
            total = sum(arena, total, product_term(self, expr, operand));
        else if (operand->inverse)
            total = sum(arena, total, negated(arena, derive(self, operand)));
        else
            total = sum(arena, total, derive(self, operand));
    }
    return total;
}

struct expr *derivative_by_slot(struct arena *arena, const struct expr *expr, int slot,
                                bool *possible)
{
    return derive(&(struct deriver){arena, slot, possible}, expr);
}

bool derivative_reads_slot(const struct expr *expr, int slot)
{
    bool reads = expr->kind == EXPR_SLOT && expr->index == slot;
    for (const struct expr *operand = expr->first; operand && !reads; operand = operand->next)
        reads = derivative_reads_slot(operand, slot);
    return reads;
}
