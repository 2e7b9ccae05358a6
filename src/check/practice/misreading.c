#include "check/practice/misreading.h"

#include <string.h>

#include "base/word_list.h"

static bool takes_angle(const struct expr *expr)
{
    return expr->kind == EXPR_BUILTIN &&
           word_list_has("sin cos tan sec csc cot", expr->builtin->name);
}

/* The power that directly follows a leading minus sign, as in -x^2 and -x^2/2; or NULL. */
static struct expr *power_after_minus(struct expr *expr)
{
    if (expr->kind != EXPR_NEGATE)
        return NULL;
    struct expr *operand = expr->first->kind == EXPR_PRODUCT ? expr->first->first : expr->first;
    return operand->kind == EXPR_POWER ? operand : NULL;
}

/* Puts a built-in function, or with none a minus sign, around a power's base. */
static void wrap_base(struct arena *arena, struct expr *power, const char *function)
{
    struct expr *base = power->first, *exponent = base->next;
    base->next = NULL;
    power->first = function ? expr_apply(arena, function, base, NULL)
                            : expr_node(arena, EXPR_NEGATE, base, NULL);
    power->first->next = exponent;
}

/* `copy` is in no list, and may be changed. */
static struct expr *misread_node(enum misreading_kind kind, struct expr *copy, struct arena *arena)
{
    if (kind == MISREAD_MINUS_FIRST && power_after_minus(copy)) {
        wrap_base(arena, power_after_minus(copy), NULL);
        return copy->first;
    }
    if (kind == MISREAD_BARE_NEGATIVE && copy->kind == EXPR_POWER &&
        copy->first->kind == EXPR_SYMBOL) {
        struct expr *sign = expr_apply(arena, "sign", expr_copy(arena, copy->first), NULL);
        wrap_base(arena, copy, "abs");
        return expr_node(arena, EXPR_PRODUCT, sign, copy);
    }
    if (kind == MISREAD_DEGREES && takes_angle(copy))
        copy->first = expr_node(arena, EXPR_PRODUCT, copy->first,
                                expr_number(arena, builtin_find("pi")->constant / 180));
    return copy;
}

static struct expr *misread(struct misreading misreading, const struct expr *expr,
                            struct arena *arena)
{
    struct expr *copy = expr_copy(arena, expr), **link = &copy->first;
    copy->inverse = false;
    /* A switch keeps its margins: it is not these that anyone misreads. */
    for (const struct expr *operand = expr->first; operand && !expr->computed;
         operand = operand->next) {
        *link = misread(misreading, operand, arena);
        (*link)->inverse = operand->inverse;
        link = &(*link)->next;
    }
    if (misreading.kind == MISREAD_TERM_SIGN && expr == misreading.term)
        return expr_node(arena, EXPR_NEGATE, copy, NULL);
    return expr->computed ? copy : misread_node(misreading.kind, copy, arena);
}

const struct expr *misreading_apply(struct misreading misreading, const struct expr *expr,
                                    struct arena *arena)
{
    return misreading.kind == MISREAD_NOTHING ? expr : misread(misreading, expr, arena);
}

const struct model *misreading_model(struct misreading misreading, const struct model *model,
                                     struct arena *arena)
{
    if (misreading.kind == MISREAD_NOTHING)
        return model;
    struct model *copy = arena_alloc(arena, 1, sizeof *copy);
    *copy = *model;
    copy->symbols = arena_alloc(arena, (size_t)model->symbol_count, sizeof *copy->symbols);
    memcpy(copy->symbols, model->symbols, (size_t)model->symbol_count * sizeof *copy->symbols);
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (symbol->kind != SYMBOL_FUNCTION || !symbol->definition || !symbol->definition->expr)
            continue;
        struct statement *definition = arena_alloc(arena, 1, sizeof *definition);
        *definition = *symbol->definition;
        definition->expr = misread(misreading, definition->expr, arena);
        copy->symbols[i].definition = definition;
    }
    return copy;
}
