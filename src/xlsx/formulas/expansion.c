#include "xlsx/formulas/expansion.h"

#include <assert.h>

/* Functions written out in place can double at every level. This is two nodes for each character
 * that a formula may have. */
enum { MOST_NODES = 16384, MOST_DEPTH = 2000 };

/* The call whose body is being written out. */
struct frame {
    const struct expr *arguments;
    const struct frame *outer;
};

struct expander {
    const struct expansion *how;
    struct arena *arena;
    int nodes;
    int stage;
};

static struct expr *expand(struct expander *self, const struct expr *expr,
                           const struct frame *frame, int depth);

static bool is_written_out(const struct expander *self, int slot)
{
    const struct table *table = self->how->table;
    const struct slot *at = &table->run->scheme->slots[slot];
    if (!at->expr)
        return false;
    return table->column_of_slot[slot] < 0 || (self->how->guesses && at->stage == 1);
}

static struct expr *write_out(struct expander *self, int slot, int depth)
{
    const struct slot *at = &self->how->table->run->scheme->slots[slot];
    int outer = self->stage;
    self->stage = at->stage;
    struct expr *expr = expand(self, at->expr, NULL, depth + 1);
    self->stage = outer;
    return expr;
}

static struct expr *expand_slot(struct expander *self, int slot, int depth)
{
    const struct expansion *how = self->how;
    const struct scheme *scheme = how->table->run->scheme;
    self->nodes++;
    if (slot == scheme->started || slot == scheme->whole_step) {
        if (how->reads_row_kind)
            *how->reads_row_kind = true;
        int unless = slot == scheme->started ? ROW_FIRST : ROW_SHORTENED;
        return expr_number(self->arena, !(how->row_kind & unless));
    }
    for (int i = 0; how->guesses && i < how->model->variable_count; i++) {
        if (slot == scheme_state(scheme, 1, i))
            return expr_leaf(self->arena, EXPR_SLOT, how->guesses[i]);
    }
    return is_written_out(self, slot) ? write_out(self, slot, depth)
                                      : expr_leaf(self->arena, EXPR_SLOT, slot);
}

/* What depends on time alone is written out where it is used, not read from a column right of the
 * variables. LibreOffice 7.4's threaded recalculation can take such a column for part of a circle,
 * and fill the table with errors. */
static struct expr *expand_leaf(struct expander *self, const struct expr *leaf, int depth)
{
    const struct scheme *scheme = self->how->table ? self->how->table->run->scheme : NULL;
    int slot = scheme ? scheme_resolve(scheme, leaf, self->stage) : -1;
    if (slot < 0) {
        self->nodes++;
        return expr_leaf(self->arena, EXPR_SYMBOL, leaf->index);
    }
    const struct expr *definition = scheme->slots[slot].expr;
    if (leaf->kind == EXPR_SYMBOL && definition) {
        const struct symbol *symbol = &scheme->model->symbols[leaf->index];
        if (symbol->held ? definition->kind == EXPR_SYMBOL : !symbol->stateful)
            return write_out(self, slot, depth);
    }
    return expand_slot(self, slot, depth);
}

static bool is_rate_in_column(const struct expander *self, const struct expr *call)
{
    const struct table *table = self->how->table;
    if (!table || self->how->rates_in_full || !self->how->model->symbols[call->index].rate_of)
        return false;
    return table->column_of_slot[scheme_resolve(table->run->scheme, call, self->stage)] >= 0;
}

/* A scheme's own tests open with a slot. What the kind of row decides is left out of them. */
static struct expr *fold_test(struct expr *test)
{
    struct expr *first = test->first;
    if (test->builtin->kind == BUILTIN_IF) {
        struct expr *then = first->next, *otherwise = then->next;
        if (first->kind == EXPR_NUMBER) {
            then->next = NULL;
            return first->number != 0 ? then : otherwise;
        }
        if (first->builtin == builtin_find("not")) {
            test->first = first->first;
            test->first->next = otherwise;
            otherwise->next = then;
            then->next = NULL;
        }
    } else if (test->builtin == builtin_find("and")) {
        while (first->next && first->kind == EXPR_NUMBER && first->number != 0)
            first = first->next;
        test->first = first;
        if (first->kind == EXPR_NUMBER || !first->next) {
            first->next = NULL;
            return first;
        }
    }
    return test;
}

static struct expr *expand(struct expander *self, const struct expr *expr,
                           const struct frame *frame, int depth)
{
    if (depth > MOST_DEPTH || self->nodes > MOST_NODES)
        return NULL;
    while (self->how->margins && expr->computed)
        expr = expr->computed;
    if (expr->kind == EXPR_SYMBOL || expr->kind == EXPR_SLOT ||
        (expr->kind == EXPR_CALL && is_rate_in_column(self, expr)))
        return expand_leaf(self, expr, depth);
    if (expr->kind == EXPR_ARGUMENT) {
        assert(frame); /* only a function's body has arguments */
        return expand(self, expr_operand(frame->arguments, expr->index), frame->outer, depth + 1);
    }
    if (expr->kind == EXPR_CALL)
        return expand(self, self->how->model->symbols[expr->index].definition->expr,
                      &(struct frame){expr->first, frame}, depth + 1);
    self->nodes++;
    struct expr *copy = expr_leaf(self->arena, expr->kind, 0);
    copy->number = expr->number;
    copy->builtin = expr->builtin;
    struct expr **link = &copy->first;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        *link = expand(self, operand, frame, depth + 1);
        if (!*link)
            return NULL;
        (*link)->inverse = operand->inverse;
        link = &(*link)->next;
    }
    bool of_scheme = expr->builtin && expr->first && expr->first->kind == EXPR_SLOT;
    return of_scheme ? fold_test(copy) : copy;
}

struct expr *expansion_of(const struct expr *expr, const struct expansion *how, struct arena *arena)
{
    return expand(&(struct expander){how, arena, 0, how->stage}, expr, NULL, 0);
}
