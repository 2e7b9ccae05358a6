#include "language/data.h"

#include <stdlib.h>

static bool is_data(const struct statement *statement)
{
    return statement->kind == STATEMENT_SETTING && statement->setting == SETTING_DATA;
}

static bool check_subject(struct builder *builder, const struct statement *statement)
{
    const struct symbol *symbol = &builder->model->symbols[statement->symbol];
    if (symbol->kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_DERIVED)
        return true;
    return error_at(builder->error, statement->head,
                    "data are observations of a variable or a derived quantity, and %s is neither",
                    symbol->name);
}

/* Points at one time go by value, so that the order in which they were given changes no bit. */
static int compare_points(const void *first, const void *second)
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

bool data_gather(struct builder *builder)
{
    struct model *model = builder->model;
    const struct statement *first = model->statements.items, *end = first + model->statements.count;
    size_t *latest = memory_alloc((size_t)model->symbol_count, sizeof *latest);
    bool sound = true;
    for (const struct statement *at = first; sound && at < end; at++) {
        if (!is_data(at))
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
            return error_at(builder->error, set->statement->head,
                            "this has no points; add some, as in data %s: (0, 30), (1, 47.2)",
                            model->symbols[set->symbol].name);
        qsort(set->points, set->count, sizeof *set->points, compare_points);
    }
    return sound;
}
