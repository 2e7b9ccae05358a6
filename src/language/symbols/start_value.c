#include "language/symbols/start_value.h"

#include <stdlib.h>
#include <string.h>

/* A derived quantity is written out at each use, which can double at every level. */
enum { MOST_NODES = 20000, MOST_DEPTH = 1000 };

struct resolver {
    struct model *model;
    int nodes, depth;
    bool *used; /* by symbol, in the statement being resolved */
};

/* The call whose body is being written out. */
struct frame {
    const struct expr *arguments;
    const struct frame *outer;
};

static struct expr *at_start(struct resolver *self, const struct expr *expr,
                             const struct frame *frame);

static struct expr *symbol_at_start(struct resolver *self, int index)
{
    struct model *model = self->model;
    const struct symbol *symbol = &model->symbols[index];
    if (symbol->kind == SYMBOL_DERIVED)
        return at_start(self, symbol->definition->expr, NULL);
    if (symbol->kind == SYMBOL_TIME)
        index = model->start_time;
    else if (symbol->kind == SYMBOL_VARIABLE)
        index = model->variables[symbol->position].start;
    self->used[index] = true;
    return expr_leaf(&model->arena, EXPR_SYMBOL, index);
}

static struct expr *node_at_start(struct resolver *self, const struct expr *expr,
                                  const struct frame *frame)
{
    if (expr->computed)
        return at_start(self, expr->computed, frame);
    if (expr->kind == EXPR_SYMBOL)
        return symbol_at_start(self, expr->index);
    if (expr->kind == EXPR_CALL)
        return at_start(self, self->model->symbols[expr->index].definition->expr,
                        &(struct frame){expr->first, frame});
    if (expr->kind == EXPR_ARGUMENT && frame)
        return at_start(self, expr_operand(frame->arguments, expr->index), frame->outer);
    struct expr *copy = expr_copy(&self->model->arena, expr), **link = &copy->first;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        *link = at_start(self, operand, frame);
        (*link)->inverse = operand->inverse;
        link = &(*link)->next;
    }
    return copy;
}

static struct expr *at_start(struct resolver *self, const struct expr *expr,
                             const struct frame *frame)
{
    if (self->depth == MOST_DEPTH)
        self->nodes = MOST_NODES;
    if (++self->nodes > MOST_NODES)
        return expr_number(&self->model->arena, 0);
    self->depth++;
    struct expr *copy = node_at_start(self, expr, frame);
    self->depth--;
    return copy;
}

static bool needs_resolving(const struct model *model, const struct statement *statement)
{
    return statement->kind == STATEMENT_DEFINITION &&
           model->symbols[statement->symbol].kind == SYMBOL_START &&
           builder_first_varying(model, statement);
}

static void resolve(struct resolver *self, struct statement *statement)
{
    struct model *model = self->model;
    builder_start_time(model);
    self->used = memory_alloc((size_t)model->symbol_count, sizeof *self->used);
    statement->expr->computed = at_start(self, statement->expr, NULL);
    int count = 0;
    for (int i = 0; i < model->symbol_count; i++)
        count += self->used[i];
    int *uses = arena_alloc(&model->arena, (size_t)count, sizeof *uses);
    statement->uses = uses;
    statement->use_count = count;
    for (int i = 0; i < model->symbol_count; i++) {
        if (self->used[i])
            *uses++ = i;
    }
    free(self->used);
}

bool start_value_resolve(struct builder *builder)
{
    struct model *model = builder->model;
    struct resolver resolver = {.model = model};
    for (int i = 0; i < model->statements.count; i++) {
        struct statement *statement = &model->statements.items[i];
        if (!needs_resolving(model, statement))
            continue;
        resolve(&resolver, statement);
        if (resolver.nodes > MOST_NODES)
            return error_at(builder->error, statement->value,
                            "written out from the starting values, this is over the limit of "
                            "20,000 operations");
    }
    return true;
}
