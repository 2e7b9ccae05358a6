#include "run/input_watch.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "language/expr/lookup.h"

struct input_watch {
    const struct problem *problem;
    struct dual *symbols;
    struct lookup_sides *read;           /* by input function, as is the next */
    double (*first_times)[LOOKUP_SIDES]; /* NaN where no row has read that side */
};

static void read_in(struct input_watch *self, const struct expr *expr)
{
    struct scope scope = {
        .model = self->problem->model, .symbols = self->symbols, .sides_read = self->read};
    expr_evaluate(expr, &scope);
}

struct input_watch *input_watch_create(struct arena *arena, const struct problem *problem)
{
    const struct model *model = problem->model;
    if (!model->lookup_count)
        return NULL;
    struct input_watch *self = arena_alloc(arena, 1, sizeof *self);
    self->problem = problem;
    self->symbols =
        arena_copy(arena, problem->values, (size_t)model->symbol_count, sizeof *self->symbols);
    self->read = arena_alloc(arena, (size_t)model->lookup_count, sizeof *self->read);
    self->first_times = arena_alloc(arena, (size_t)model->lookup_count, sizeof *self->first_times);
    for (int i = 0; i < model->lookup_count; i++)
        self->first_times[i][LOOKUP_BEFORE] = self->first_times[i][LOOKUP_AFTER] = NAN;
    /* A constant can read one too, as k = f(3) does. */
    for (int i = 0; i < model->symbol_count; i++) {
        if (model_input_of(model, i) == i && problem->definitions[i])
            read_in(self, problem->definitions[i]->expr);
    }
    return self;
}

static void read_row(struct input_watch *self, const double *row)
{
    const struct problem *problem = self->problem;
    const struct model *model = problem->model;
    self->symbols[MODEL_TIME] = dual_of(row[0]);
    for (int i = 0; i < model_series_count(model); i++)
        self->symbols[model_series(model, i) - model->symbols] = dual_of(row[1 + i]);
    for (int i = 0; i < model->variable_count; i++)
        read_in(self, model->variables[i].rate);
    for (int i = 0; i < model->derived_count; i++)
        read_in(self, model->symbols[model->derived[i]].definition->expr);
    for (int i = 0; i < problem->events.count; i++)
        read_in(self, problem->events.items[i]->expr);
    if (problem->stop)
        read_in(self, problem->stop);
}

static void note_first_times(struct input_watch *self, double time)
{
    for (int i = 0; i < self->problem->model->lookup_count; i++) {
        for (int side = LOOKUP_BEFORE; side <= LOOKUP_AFTER; side++) {
            if (self->read[i].at[side] && isnan(self->first_times[i][side]))
                self->first_times[i][side] = time;
        }
    }
}

void input_watch_add(struct input_watch *watch, const struct block *block,
                     struct lookup_sides *marks)
{
    /* The machine has no marks for what it worked out beforehand, as in y' = f(3). */
    bool in_doubt = block->first == 0;
    for (int i = 0; i < watch->problem->model->lookup_count; i++) {
        for (int side = LOOKUP_BEFORE; side <= LOOKUP_AFTER; side++)
            in_doubt |= marks[i].at[side] && !watch->read[i].at[side];
        marks[i] = (struct lookup_sides){0};
    }
    for (long row = 0; in_doubt && row < block->count; row++) {
        read_row(watch, block->values + row * block->width);
        note_first_times(watch, block->values[row * block->width]);
    }
}

static void note_side(const struct input_watch *self, const struct lookup *lookup, int side,
                      struct lines *notes)
{
    bool before = side == LOOKUP_BEFORE;
    const struct data_point *end = &lookup->points[before ? 0 : lookup->count - 1];
    struct buffer time = {0};
    problem_add_time(self->problem, self->first_times[lookup->index][side], &time);
    lines_note(notes,
               "%s is needed outside its data, which %s at %s, and keeps its %s value there, %s "
               "(first in the row at %s)",
               lookup->name, before ? "begin" : "end", number_exact(end->time).text,
               before ? "first" : "last", number_exact(end->value).text, buffer_text(&time));
    buffer_free(&time);
}

void input_watch_add_notes(const struct input_watch *watch, struct lines *notes)
{
    const struct model *model = watch->problem->model;
    for (int i = 0; i < model->lookup_count; i++) {
        for (int side = LOOKUP_BEFORE; side <= LOOKUP_AFTER; side++) {
            if (!isnan(watch->first_times[i][side]))
                note_side(watch, model->lookups[i], side, notes);
        }
    }
}
