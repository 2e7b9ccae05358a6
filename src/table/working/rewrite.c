#include "table/working/rewrite.h"

#include <math.h>

#include "language/expr/lookup.h"
#include "language/model/evaluate.h"

/* Opened within one another, functions can be far deeper and longer than the model as it is typed.
 */
enum { MOST_DEPTH = 1500, MOST_OPENED = MODEL_MOST_OPERATIONS };

struct copier {
    const struct rewriter *how;
    int depth, opened; /* nodes on the way to this one; and so far, within functions */
    bool gave_up;
};

/* The call whose formula is being copied, within the calls around it. */
struct frame {
    const struct expr *call;
    const struct frame *outer;
};

static bool is_all_numbers(const struct expr *expr)
{
    bool numbers = expr->kind != EXPR_SYMBOL && expr->kind != EXPR_CALL;
    for (const struct expr *operand = expr->first; operand && numbers; operand = operand->next)
        numbers = is_all_numbers(operand);
    return numbers;
}

/* An input function's formula is the line that its argument falls on, once that is known. */
static struct expr *open_lookup(struct arena *arena, struct expr *call)
{
    if (!is_all_numbers(call->first))
        return call;
    double x = expr_evaluate(call->first, &(struct scope){0}).value;
    return isfinite(x) ? lookup_arithmetic(arena, call->builtin->lookup, x, call->first) : call;
}

static struct expr *copy(struct copier *copier, const struct expr *expr, const struct frame *frame);

static struct expr *copy_node(struct copier *copier, const struct expr *expr,
                              const struct frame *frame)
{
    const struct rewriter *self = copier->how;
    if (expr->kind == EXPR_ARGUMENT && frame)
        return copy(copier, expr_operand(frame->call->first, expr->index), frame->outer);
    if (self->with_margins && expr->kind == EXPR_BUILTIN && expr->computed)
        return copy(copier, expr->computed, frame);
    bool is_leaf =
        expr->kind == EXPR_SYMBOL || expr->kind == EXPR_SLOT || expr->kind == EXPR_ARGUMENT;
    struct expr *out = is_leaf && self->leaf ? self->leaf(self->context, expr) : NULL;
    if (out)
        return out;
    if (expr->kind == EXPR_CALL && self->opens_functions)
        return copy(copier, self->model->symbols[expr->index].definition->expr,
                    &(struct frame){expr, frame});
    if (expr->kind == EXPR_SYMBOL || expr->kind == EXPR_CALL)
        out = passage_name(self->passage,
                           (struct math_name){.text = self->model->symbols[expr->index].name});
    else
        out = expr_number(&self->passage->arena, expr->number);
    out->kind = expr->kind;
    out->builtin = expr->builtin;
    struct expr **link = &out->first;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        *link = copy(copier, operand, frame);
        (*link)->inverse = operand->inverse;
        link = &(*link)->next;
    }
    if (self->opens_functions && expr->builtin && expr->builtin->lookup)
        return open_lookup(&self->passage->arena, out);
    return out;
}

static struct expr *copy(struct copier *copier, const struct expr *expr, const struct frame *frame)
{
    if (frame && (copier->depth > MOST_DEPTH || ++copier->opened > MOST_OPENED))
        copier->gave_up = true;
    if (copier->gave_up)
        return expr_number(&copier->how->passage->arena, NAN);
    copier->depth++;
    struct expr *out = copy_node(copier, expr, frame);
    copier->depth--;
    return out;
}

struct expr *rewrite(const struct rewriter *rewriter, const struct expr *expr)
{
    struct copier copier = {.how = rewriter};
    struct expr *out = copy(&copier, expr, NULL);
    return copier.gave_up ? NULL : out;
}
