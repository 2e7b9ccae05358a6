#include "run/empty_cells.h"

#include <math.h>

#include "base/number.h"

struct empty_column {
    long count;
    /* Of the first. */
    long row;
    double time;
    const char *cause;
};

struct empty_cells {
    struct arena *arena;
    const struct problem *problem;
    struct empty_column *columns; /* by series */
    struct dual *symbols;
};

struct empty_cells *empty_cells_create(struct arena *arena, const struct problem *problem)
{
    const struct model *model = problem->model;
    struct empty_cells *self = arena_alloc(arena, 1, sizeof *self);
    *self = (struct empty_cells){
        .arena = arena,
        .problem = problem,
        .columns = arena_alloc(arena, (size_t)model_series_count(model), sizeof *self->columns),
        .symbols =
            arena_copy(arena, problem->values, (size_t)model->symbol_count, sizeof *self->symbols)};
    return self;
}

static const char *cause_of(struct empty_cells *self, const struct scheme *scheme,
                            const double *slots, const struct statement *definition)
{
    const struct model *model = scheme->model;
    scheme_bind(scheme, slots, 0, self->symbols);
    for (int i = 0; i < definition->use_count; i++) {
        const struct symbol *used = &model->symbols[definition->uses[i]];
        if (used->kind == SYMBOL_DERIVED && !isfinite(self->symbols[definition->uses[i]].value))
            return arena_format(self->arena, "it needs %s", used->name);
    }
    struct scope scope = {.model = model, .symbols = self->symbols, .slots = slots};
    expr_evaluate(definition->expr, &scope);
    return arena_copy_text(self->arena, scope.fault[0] ? scope.fault : "overflow");
}

bool empty_cells_add(struct empty_cells *cells, const struct scheme *scheme, const double *slots)
{
    bool sound = true;
    for (int i = 0; i < model_series_count(scheme->model); i++) {
        const struct symbol *symbol = model_series(scheme->model, i);
        struct empty_column *column = &cells->columns[i];
        if (isfinite(slots[SLOT_TIME + 1 + i]))
            continue;
        if (!symbol->only_shown)
            sound = false;
        else if (column->count++ == 0)
            *column = (struct empty_column){1, (long)slots[SLOT_ROW], slots[SLOT_TIME],
                                            cause_of(cells, scheme, slots, symbol->definition)};
    }
    return sound;
}

void empty_cells_add_notes(const struct empty_cells *cells, struct lines *notes)
{
    const struct model *model = cells->problem->model;
    for (int i = 0; i < model_series_count(model); i++) {
        const struct empty_column *column = &cells->columns[i];
        if (!column->count)
            continue;
        struct buffer text = {0};
        buffer_format(&text, "%s is not finite (%s) at row %ld, ", model_series(model, i)->name,
                      column->cause, column->row);
        problem_add_time(cells->problem, column->time, &text);
        buffer_add(&text, ", so its cell is empty");
        if (column->count > 1)
            buffer_format(&text, " there and in %s more row%s",
                          number_count(column->count - 1).text,
                          plural_ending((size_t)column->count - 1));
        lines_note(notes, "%s", text.data);
        buffer_free(&text);
    }
}
