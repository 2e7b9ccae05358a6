#include "language/expr/rearrange.h"

static bool is_unknown(const struct expr *expr)
{
    return expr->kind == EXPR_UNKNOWN ||
           (expr->kind == EXPR_NEGATE && expr->first->kind == EXPR_UNKNOWN);
}

/* The link that points to the unknown in a term, if the term is the unknown times other things. */
static struct expr **find_factor(struct expr **term)
{
    if (is_unknown(*term))
        return term;
    if ((*term)->kind != EXPR_PRODUCT)
        return NULL;
    for (struct expr **link = &(*term)->first; *link; link = &(*link)->next) {
        if (is_unknown(*link) && !(*link)->inverse)
            return link;
    }
    return NULL;
}

/* right - each of the terms */
static struct expr *move_across(struct arena *arena, struct expr *right, struct expr *terms)
{
    if (!terms)
        return right;
    for (struct expr *term = terms; term; term = term->next)
        term->inverse = !term->inverse;
    if (!expr_is_number(right, 0))
        return expr_node(arena, EXPR_SUM, right, terms);
    /* A right side of 0 is dropped. A sum cannot open with a subtraction, so that becomes a sign.
     */
    struct expr *rest = terms->next;
    struct expr **lead = terms->kind == EXPR_PRODUCT && terms->first ? &terms->first : &terms;
    if (terms->inverse) {
        struct expr *after = (*lead)->next;
        terms->inverse = false;
        *lead = expr_node(arena, EXPR_NEGATE, *lead, NULL);
        (*lead)->next = after;
    }
    return rest ? expr_node(arena, EXPR_SUM, terms, rest) : terms;
}

struct expr *rearrange_for_unknown(struct arena *arena, struct expr *left, struct expr *right)
{
    struct expr *terms = left->kind == EXPR_SUM ? left->first : left;
    struct expr **link = &terms;
    while (*link && !find_factor(link))
        link = &(*link)->next;
    struct expr *term = *link;
    if (!term)
        return NULL;
    /* Takes the unknown's term out of the sum, and then the unknown out of its term. */
    *link = term->next;
    term->next = NULL;
    struct expr **factor = find_factor(&term);
    bool negative = term->inverse != ((*factor)->kind == EXPR_NEGATE);
    *factor = (*factor)->next;

    struct expr *solved = move_across(arena, right, terms);
    if (negative)
        solved = expr_node(arena, EXPR_NEGATE, solved, NULL);
    if (!term)
        return solved;
    /* Divides by what is left of that term. */
    for (struct expr *other = term->first; other; other = other->next)
        other->inverse = !other->inverse;
    return expr_node(arena, EXPR_PRODUCT, solved, term->first);
}
