#include "language/symbols/event.h"

#include <stdlib.h>
#include <string.h>

#include "language/lex/lexer.h"

static bool find_target(struct builder *builder, struct statement *assignment, int earlier)
{
    const struct model *model = builder->model;
    struct name name = name_primed(assignment->name, assignment->order);
    assignment->symbol = model_find(model, name.text);
    if (assignment->symbol < 0 && assignment->joined_name)
        assignment->symbol =
            model_find(model, name_primed(assignment->joined_name, assignment->order).text);
    if (assignment->symbol < 0 && assignment->order)
        return error_at(builder->error, assignment->head,
                        "an event cannot change an equation; change a parameter in it, or write it "
                        "with if(..)");
    if (assignment->symbol < 0)
        return builder_refuse_name(builder, name.text, assignment->head);
    if (model_input_of(model, assignment->symbol) < 0 ||
        model->symbols[assignment->symbol].kind == SYMBOL_START)
        return error_at(builder->error, assignment->head,
                        "an event changes a variable or a parameter, and %s is neither", name.text);
    for (int back = 1; back <= earlier; back++) {
        if (assignment[-back].symbol == assignment->symbol)
            return error_at(builder->error, assignment->head, "this event gives %s two values",
                            name.text);
    }
    return true;
}

bool event_find_targets(struct builder *builder)
{
    const struct statements *all = &builder->model->statements;
    int shared = 0, own = 0;
    for (struct statement *at = all->items; at < all->items + all->count; at++) {
        if (at->kind == STATEMENT_SECTION)
            own = 0;
        if (at->kind != STATEMENT_EVENT)
            continue;
        shared += at->section == SECTION_SHARED;
        own += at->section != SECTION_SHARED;
        if (shared + own > MODEL_MOST_EVENTS)
            return error_at(builder->error, at->head, "this is over the limit of %d events",
                            MODEL_MOST_EVENTS);
        for (int i = 0; i < at->event->assignment_count; i++) {
            if (!find_target(builder, at + 1 + i, i))
                return false;
        }
    }
    return true;
}

static int add_held(struct model *model, const struct statement *assignment)
{
    struct statement *definition = arena_copy(&model->arena, assignment, 1, sizeof *definition);
    definition->expr = expr_leaf(&model->arena, EXPR_SYMBOL, assignment->symbol);
    definition->uses = arena_copy(&model->arena, &assignment->symbol, 1, sizeof(int));
    definition->use_count = 1;
    struct symbol *parameter = &model->symbols[assignment->symbol];
    parameter->used = true;
    return builder_add_hidden_symbol(model, (struct symbol){.name = parameter->name,
                                                            .kind = SYMBOL_PARAMETER,
                                                            .label = parameter->label,
                                                            .definition = definition,
                                                            .held = true});
}

static void redirect(struct expr *expr, const int *held)
{
    if (expr->kind == EXPR_SYMBOL && held[expr->index])
        expr->index = held[expr->index];
    for (struct expr *operand = expr->first; operand; operand = operand->next)
        redirect(operand, held);
}

/* What is worked out once, before the run, reads the parameter itself. */
static bool follows_events(const struct model *model, const struct statement *statement,
                           const int *held)
{
    if (statement->kind == STATEMENT_EVENT)
        return statement->event->kind == EVENT_WHEN;
    if (statement->kind == STATEMENT_SETTING)
        return statement->setting == SETTING_STOP || statement->setting == SETTING_EXACT ||
               (statement->setting == SETTING_UNTIL && model_is_condition(model, statement->expr));
    return statement->kind == STATEMENT_ASSIGNMENT ||
           (model->symbols[statement->symbol].kind != SYMBOL_START && !held[statement->symbol]);
}

void event_hold_parameters(struct model *model)
{
    struct statement *first = model->statements.items, *end = first + model->statements.count;
    int *held =
        memory_alloc((size_t)model->symbol_count + (size_t)model->statements.count, sizeof *held);
    bool any = false;
    for (struct statement *at = first; at < end; at++) {
        if (at->kind != STATEMENT_ASSIGNMENT || model->symbols[at->symbol].kind != SYMBOL_PARAMETER)
            continue;
        if (!held[at->symbol])
            held[at->symbol] = add_held(model, at);
        at->symbol = held[at->symbol];
        any = true;
    }
    for (struct statement *at = first; any && at < end; at++) {
        if (!at->expr || !follows_events(model, at, held))
            continue;
        redirect(at->expr, held);
        int *uses = arena_alloc(&model->arena, (size_t)at->use_count, sizeof *uses);
        for (int i = 0; i < at->use_count; i++)
            uses[i] = held[at->uses[i]] ? held[at->uses[i]] : at->uses[i];
        at->uses = uses;
    }
    free(held);
}

static bool check_event(struct builder *builder, const struct statement *statement)
{
    const struct model *model = builder->model;
    const struct symbol *varying = builder_first_varying(model, statement);
    if (statement->time && strcmp(statement->time, model_time(model)) != 0)
        return error_at(
            builder->error, statement->head,
            "%s is not the time; for a level of it write when %s >= ...: or when %s <= ...:",
            statement->time, statement->time, statement->time);
    if (statement->event->kind != EVENT_WHEN && varying)
        return error_at(builder->error, statement->head,
                        "this must be a constant, but %s changes; for a condition write when ...:",
                        varying->name);
    if (statement->event->kind == EVENT_WHEN && !model_is_condition(model, statement->expr))
        return error_at(builder->error, statement->value,
                        "when takes a condition, as in when y < 0:; for a time write at 30:");
    for (int i = 1; i <= statement->event->assignment_count; i++) {
        const struct symbol *target = &model->symbols[statement[i].symbol];
        if (target->held &&
            model->symbols[target->definition->expr->index].kind != SYMBOL_PARAMETER)
            return error_at(builder->error, statement[i].head,
                            "%s is computed in every row, so an event cannot give it a value",
                            target->name);
    }
    return true;
}

bool event_check(struct builder *builder)
{
    const struct model *model = builder->model;
    struct statement *first = model->statements.items, *end = first + model->statements.count;
    for (struct statement *at = first; at < end; at++) {
        if (at->kind == STATEMENT_EVENT && !check_event(builder, at))
            return false;
        if (at->kind != STATEMENT_SETTING)
            continue;
        if (at->setting == SETTING_UNTIL && builder_first_varying(model, at) &&
            model_is_condition(model, at->expr))
            at->setting = SETTING_STOP;
        if (at->setting == SETTING_STOP && !model_is_condition(model, at->expr))
            return error_at(
                builder->error, at->value,
                "stop takes a condition, as in stop: y < 0; an end time is written until: 10");
    }
    return true;
}

static struct expr *time_leaf(struct model *model)
{
    model->symbols[MODEL_TIME].used = true;
    return expr_leaf(&model->arena, EXPR_SYMBOL, MODEL_TIME);
}

/* Since its first time, if that is given; else since the start. */
static struct expr *periods_gone(struct model *model, const struct statement *statement)
{
    struct arena *arena = &model->arena;
    struct expr *origin =
        statement->at ? expr_copy(arena, statement->at) : builder_start_time(model);
    struct expr *gone = expr_difference(arena, time_leaf(model), origin);
    return expr_node(arena, EXPR_PRODUCT, gone, expr_inverted(expr_copy(arena, statement->expr)));
}

static void define_periodic_counts(struct model *model, const struct statement *statement)
{
    struct arena *arena = &model->arena;
    struct event *event = statement->event;
    event->count = expr_apply(arena, "floor", periods_gone(model, statement), NULL);
    event->count_before = expr_number(arena, 0);
    if (!statement->at)
        return;
    event->count = expr_apply(arena, "max", expr_number(arena, 0),
                              expr_node(arena, EXPR_SUM, event->count, expr_number(arena, 1)));
    event->count_before =
        expr_apply(arena, "max", expr_number(arena, 0),
                   expr_apply(arena, "ceil", periods_gone(model, statement), NULL));
}

void event_define_counts(struct model *model)
{
    struct arena *arena = &model->arena;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        struct event *event = statement->event;
        if (!event)
            continue;
        if (event->kind == EVENT_EVERY) {
            define_periodic_counts(model, statement);
        } else if (event->kind == EVENT_AT) {
            event->count =
                expr_apply(arena, ">=", time_leaf(model), expr_copy(arena, statement->expr));
            event->count_before =
                expr_apply(arena, ">", time_leaf(model), expr_copy(arena, statement->expr));
        } else {
            /* One that holds from the start has not turned true. */
            event->count = statement->expr;
            event->count_before = expr_number(arena, 1);
        }
    }
}
