#include "language/symbols/data.h"

#include <stdlib.h>

#include "base/sort.h"

static bool check_subject(struct builder *builder, const struct statement *statement)
{
    const struct symbol *symbol = &builder->model->symbols[statement->symbol];
    if (symbol->kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_DERIVED)
        return true;
    if (symbol->kind == SYMBOL_TIME)
        return error_at(builder->error, statement->head,
                        "%s is the time, which is the first number of each point; name what was "
                        "measured, as in data %s: ...",
                        symbol->name, model_variable(builder->model, 0)->name);
    return error_at(builder->error, statement->head,
                    "%s is %s, so it is neither a variable nor a derived quantity that could be "
                    "observed; for the data to define %s, delete its definition",
                    symbol->name, symbol->kind == SYMBOL_FUNCTION ? "a function" : "a constant",
                    symbol->name);
}

/* Points at one time go by value, so that the order in which they were given changes no bit. */
int data_compare_points(const void *first, const void *second)
{
    const struct data_point *a = first, *b = second;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

/* `latest` is by symbol: one more than the index of its last set, or 0. */
static struct data_set *set_for(struct model *model, const struct statement *statement,
                                size_t *latest)
{
    size_t *place = &latest[statement->symbol];
    if (!*place || model->data[*place - 1].section != statement->section) {
        model->data = memory_grow(model->data, model->data_count, sizeof *model->data);
        model->data[model->data_count++] = (struct data_set){
            .symbol = statement->symbol, .section = statement->section, .statement = statement};
        *place = model->data_count;
    }
    return &model->data[*place - 1];
}

bool data_refuse_empty(struct builder *builder, const struct statement *statement)
{
    return error_at(builder->error, statement->head,
                    "this has no points; add some, as in data %s: (0, 30), (1, 47.2)",
                    name_primed(statement->name, statement->order).text);
}

bool data_gather(struct builder *builder)
{
    struct model *model = builder->model;
    const struct statement *first = model->statements.items, *end = first + model->statements.count;
    size_t *latest = memory_alloc((size_t)model->symbol_count, sizeof *latest);
    bool sound = true;
    for (const struct statement *at = first; sound && at < end; at++) {
        if (!statement_is_setting(at, SETTING_DATA) || at->lookup)
            continue;
        sound = check_subject(builder, at);
        struct data_set *set = set_for(model, at, latest);
        for (size_t i = 0; i < at->point_count; i++) {
            set->points = memory_grow(set->points, set->count, sizeof *set->points);
            set->points[set->count++] = at->points[i];
        }
    }
    free(latest);
    for (size_t i = 0; sound && i < model->data_count; i++) {
        struct data_set *set = &model->data[i];
        if (!set->count)
            return data_refuse_empty(builder, set->statement);
        sort_items(set->points, set->count, sizeof *set->points, data_compare_points);
    }
    return sound;
}
