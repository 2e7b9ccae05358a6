#include "language/symbols/input_function.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/sort.h"
#include "base/spelling.h"
#include "language/expr/lookup.h"
#include "language/symbols/data.h"

static struct lookup *add_lookup(struct model *model, const struct statement *data)
{
    struct lookup *lookup = lookup_create(
        &model->arena, arena_copy_text(&model->arena, name_primed(data->name, data->order).text));
    lookup->index = model->lookup_count;
    lookup->argument = data->arity == 1 ? data->arguments[0] : NULL;
    model->lookups = memory_grow(model->lookups, (size_t)model->lookup_count, sizeof(void *));
    model->lookups[model->lookup_count++] = lookup;
    return lookup;
}

/* The table read at the time. Its spans are those of the line of data. */
static struct statement definition_for(struct model *model, const struct statement *data)
{
    static const int uses[] = {MODEL_TIME};
    return (struct statement){.kind = STATEMENT_DEFINITION,
                              .section = data->section,
                              .whole = data->whole,
                              .head = data->head,
                              .value = data->value,
                              .name = data->name,
                              .joined_name = data->joined_name,
                              .order = data->order,
                              .time = data->time,
                              .bracketed = data->arity == 1,
                              .inside = data->inside,
                              .arguments = data->arguments,
                              .arity = data->arity,
                              .lookup = data->lookup,
                              .symbol = data->symbol,
                              .expr =
                                  lookup_call(&model->arena, data->lookup,
                                              expr_leaf(&model->arena, EXPR_SYMBOL, MODEL_TIME)),
                              .uses = uses,
                              .use_count = 1};
}

/* By name: the most primes that it has data for, or 0 if it has an equation of its own. Data for a
 * lower derivative are observations. */
static struct names find_slope_orders(const struct statements *all)
{
    struct names orders = {0};
    const struct statement *end = all->items + all->count;
    for (const struct statement *at = all->items; at < end; at++) {
        if (statement_is_setting(at, SETTING_DATA) && at->order > names_find(&orders, at->name))
            names_put(&orders, at->name, at->order);
    }
    for (const struct statement *at = all->items; at < end; at++) {
        if (statement_may_be_equation(at))
            names_put(&orders, at->name, 0);
    }
    return orders;
}

void input_functions_add_equations(struct model *model)
{
    struct statements *all = &model->statements, out = {0};
    struct names orders = find_slope_orders(all), tables = {0};
    for (struct statement *at = all->items; at < all->items + all->count; at++) {
        if (statement_is_setting(at, SETTING_DATA) && at->order &&
            at->order == names_find(&orders, at->name)) {
            int index = names_find(&tables, at->name);
            at->lookup = index >= 0 ? model->lookups[index] : add_lookup(model, at);
            if (index < 0) {
                names_put(&tables, at->name, at->lookup->index);
                out.items = memory_grow(out.items, (size_t)out.count, sizeof *out.items);
                out.items[out.count++] = definition_for(model, at);
            }
        }
        out.items = memory_grow(out.items, (size_t)out.count, sizeof *out.items);
        out.items[out.count++] = *at;
    }
    free(all->items);
    *all = out;
    names_free(&orders);
    names_free(&tables);
}

static struct lookup *declare_function(struct model *model, const struct statement *data)
{
    struct lookup *lookup = add_lookup(model, data);
    lookup->symbol = builder_add_symbol(model, data->name, SYMBOL_FUNCTION);
    model->symbols[lookup->symbol].lookup = lookup;
    model->symbols[lookup->symbol].arguments = &lookup->argument;
    model->symbols[lookup->symbol].arity = 1;
    if (data->joined_name)
        names_put(&model->names, data->joined_name, lookup->symbol);
    return lookup;
}

/* Sets the line's lookup and symbol, unless it holds observations. */
static void find_table(struct model *model, struct statement *data)
{
    if (data->lookup) {
        data->lookup->symbol =
            names_find(&model->names, name_primed(data->name, data->order - 1).text);
    } else if (!data->order && strcmp(data->name, model_time(model)) != 0) {
        int symbol = model_find(model, data->name);
        if (symbol < 0 && data->joined_name)
            symbol = model_find(model, data->joined_name);
        data->lookup = symbol < 0 ? declare_function(model, data) : model->symbols[symbol].lookup;
    }
    if (data->lookup)
        data->symbol = data->lookup->symbol;
}

/* The likeliest cause of data that nothing uses is a misspelt observation. */
static bool refuse_unused(struct builder *builder, const struct lookup *lookup)
{
    const struct model *model = builder->model;
    struct suggestion near = {.typed = lookup->name};
    const struct symbol *meant = NULL;
    for (const struct symbol *at = model->symbols + 1; at < model->symbols + model->symbol_count;
         at++) {
        if (at->kind == SYMBOL_START || at->kind == SYMBOL_FUNCTION || at->lookup)
            continue;
        suggestion_offer(&near, at->name);
        if (at->label)
            suggestion_offer(&near, at->label);
        if (near.best && (near.best == at->name || near.best == at->label))
            meant = at;
    }
    struct span head = lookup->statement->head;
    if (meant && near.best == meant->label)
        return error_at(builder->error, head,
                        "the model has no '%s', and no formula uses it; did you mean '%s', which "
                        "is labelled %s?",
                        lookup->name, meant->name, meant->label);
    if (meant)
        return error_at(builder->error, head,
                        "the model has no '%s', and no formula uses it; did you mean '%s'?",
                        lookup->name, meant->name);
    return error_at(builder->error, head,
                    "the model has no '%s', and no formula uses it; for observations, name a "
                    "variable, as in data %s: ...; for an input, use %s in an equation",
                    lookup->name, model_variable(model, 0)->name, lookup->name);
}

/* The line that has this point. */
static const struct statement *line_with(const struct model *model, const struct lookup *lookup,
                                         const struct data_point *point)
{
    const struct statement *end = model->statements.items + model->statements.count;
    for (const struct statement *at = lookup->statement; at < end; at++) {
        for (size_t i = 0; at->lookup == lookup && i < at->point_count; i++) {
            if (data_compare_points(&at->points[i], point) == 0)
                return at;
        }
    }
    return lookup->statement;
}

/* Sorts the points, makes one of any that are the same, and finds the slopes between them. */
static bool join_points(struct builder *builder, struct lookup *lookup)
{
    struct model *model = builder->model;
    struct data_point *points = lookup->points;
    if (!lookup->count)
        return data_refuse_empty(builder, lookup->statement);
    sort_items(points, lookup->count, sizeof *points, data_compare_points);
    lookup->slopes = arena_alloc(&model->arena, lookup->count, sizeof *lookup->slopes);
    size_t last = 0;
    for (const struct data_point *next = points + 1; next < points + lookup->count; next++) {
        double gap = next->time - points[last].time, rise = next->value - points[last].value;
        if (gap == 0 && rise == 0)
            continue;
        if (gap == 0)
            return error_at(builder->error, line_with(model, lookup, next)->value,
                            "%s is an input function, so it cannot be both %s and %s at %s; keep "
                            "one, or for a sudden change put the second a little later",
                            lookup->name, number_exact(points[last].value).text,
                            number_exact(next->value).text, number_exact(next->time).text);
        if (!isfinite(gap) || !isfinite(rise / gap))
            return error_at(builder->error, line_with(model, lookup, next)->value,
                            "the line of %s from %s to %s is too long or too steep to work out",
                            lookup->name, number_exact(points[last].time).text,
                            number_exact(next->time).text);
        lookup->slopes[last] = rise / gap;
        points[++last] = *next;
    }
    lookup->count = last + 1;
    return true;
}

static void copy_points(struct model *model)
{
    const struct statement *first = model->statements.items, *end = first + model->statements.count;
    for (int i = 0; i < model->lookup_count; i++) {
        struct lookup *lookup = model->lookups[i];
        lookup->points = arena_alloc(&model->arena, lookup->count + 1, sizeof *lookup->points);
        lookup->count = 0;
    }
    for (const struct statement *at = first; at < end; at++) {
        for (size_t i = 0; at->lookup && i < at->point_count; i++)
            at->lookup->points[at->lookup->count++] = at->points[i];
    }
}

static bool check_line(struct builder *builder, const struct statement *data)
{
    const struct model *model = builder->model;
    struct name name = name_primed(data->name, data->order);
    int variable = data->order ? model_find(model, data->name) : -1;
    if (!data->lookup && variable >= 0 && model_find(model, name.text) < 0)
        return error_at(builder->error, data->head,
                        "%s has an equation already, so data cannot give %s; delete one of them, "
                        "or to compare them, name the rate, as in rate = %s, and write data rate:",
                        data->name, name.text, name.text);
    if (data->lookup && data->bracketed && data->arity != 1)
        return error_at(builder->error, data->head,
                        "data define a function of one argument; write data %s: ...", name.text);
    return true;
}

bool input_functions_declare(struct builder *builder)
{
    struct model *model = builder->model;
    struct statement *first = model->statements.items, *end = first + model->statements.count;
    for (struct statement *at = first; at < end; at++) {
        if (!statement_is_setting(at, SETTING_DATA))
            continue;
        find_table(model, at);
        if (!check_line(builder, at))
            return false;
        if (!at->lookup)
            continue;
        at->lookup->count += at->point_count;
        if (!at->lookup->statement)
            at->lookup->statement = at;
        if (at->order)
            at->lookup->used = at->lookup->of_time = true;
    }
    copy_points(model);
    return true;
}

/* f = f(t), which semantics.c finds to be a derived quantity; or else f(u) = f(u). */
static void define_symbol(struct model *model, struct lookup *lookup)
{
    struct symbol *symbol = &model->symbols[lookup->symbol];
    struct statement *definition = arena_alloc(&model->arena, 1, sizeof *definition);
    *definition = definition_for(model, lookup->statement);
    symbol->definition = definition;
    if (lookup->of_time) {
        symbol->kind = SYMBOL_PARAMETER;
        symbol->arity = 0;
        return;
    }
    definition->expr->first = expr_leaf(&model->arena, EXPR_ARGUMENT, 0);
    definition->use_count = 0;
    if (!lookup->argument)
        lookup->argument = "u";
}

static bool check_sections(struct builder *builder)
{
    const struct statements *all = &builder->model->statements;
    for (const struct statement *at = all->items; at < all->items + all->count; at++) {
        if (at->lookup && at->section != SECTION_SHARED)
            return error_at(builder->error, at->head,
                            "%s is an input function, which all cases share; move its data above "
                            "the first [case]",
                            at->lookup->name);
    }
    return true;
}

bool input_functions_define(struct builder *builder)
{
    struct model *model = builder->model;
    for (int i = 0; i < model->lookup_count; i++) {
        if (!model->lookups[i]->used)
            return refuse_unused(builder, model->lookups[i]);
    }
    if (!check_sections(builder))
        return false;
    for (int i = 0; i < model->lookup_count; i++) {
        struct lookup *lookup = model->lookups[i];
        if (!join_points(builder, lookup))
            return false;
        if (!lookup->statement->order)
            define_symbol(model, lookup);
    }
    return true;
}
