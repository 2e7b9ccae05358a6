#include "run/input_watch.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "language/lookup.h"

enum { BEFORE_FIRST, AFTER_LAST, ENDS };
enum { DIGITS = 10 };

/* The first reading beyond one end of a table. */
struct excursion {
    bool seen;
    double argument;
    double time; /* of its row; NaN for a constant, such as k = f(3) */
};

struct input_watch {
    const struct problem *problem;
    struct dual *symbols;
    double *outside;                      /* by input function, as in struct scope */
    struct excursion (*excursions)[ENDS]; /* likewise */
};

static void read_in(struct input_watch *self, const struct expr *expr, double time)
{
    const struct model *model = self->problem->model;
    struct scope scope = {.model = model, .symbols = self->symbols, .outside = self->outside};
    for (int i = 0; i < model->lookup_count; i++)
        self->outside[i] = NAN;
    expr_evaluate(expr, &scope);
    for (int i = 0; i < model->lookup_count; i++) {
        int end = self->outside[i] < model->lookups[i]->points[0].time ? BEFORE_FIRST : AFTER_LAST;
        if (!isnan(self->outside[i]) && !self->excursions[i][end].seen)
            self->excursions[i][end] = (struct excursion){true, self->outside[i], time};
    }
}

struct input_watch *input_watch_create(const struct problem *problem)
{
    const struct model *model = problem->model;
    if (!model->lookup_count)
        return NULL;
    struct input_watch *self = memory_alloc(1, sizeof *self);
    self->problem = problem;
    self->symbols = problem_copy_values(problem);
    self->outside = memory_alloc((size_t)model->lookup_count, sizeof *self->outside);
    self->excursions = memory_alloc((size_t)model->lookup_count, sizeof *self->excursions);
    for (int i = 0; i < model->symbol_count; i++) {
        if (model_input_of(model, i) == i && problem->definitions[i])
            read_in(self, problem->definitions[i]->expr, NAN);
    }
    return self;
}

void input_watch_free(struct input_watch *watch)
{
    if (!watch)
        return;
    free(watch->symbols);
    free(watch->outside);
    free(watch->excursions);
    free(watch);
}

static void read_row(struct input_watch *self, const double *row)
{
    const struct problem *problem = self->problem;
    const struct model *model = problem->model;
    self->symbols[MODEL_TIME] = dual_of(row[0]);
    for (int i = 0; i < model->variable_count + model->derived_count; i++)
        self->symbols[model_series(model, i) - model->symbols] = dual_of(row[1 + i]);
    for (int i = 0; i < model->variable_count; i++)
        read_in(self, model->variables[i].rate, row[0]);
    for (int i = 0; i < model->derived_count; i++)
        read_in(self, model->symbols[model->derived[i]].definition->expr, row[0]);
    for (int i = 0; i < problem->events.count; i++)
        read_in(self, problem->events.items[i]->expr, row[0]);
    if (problem->stop)
        read_in(self, problem->stop, row[0]);
}

void input_watch_add(struct input_watch *watch, const struct block *block)
{
    for (long row = 0; row < block->count; row++)
        read_row(watch, block->values + row * block->width);
}

static void note_excursion(const struct input_watch *self, const struct lookup *lookup, int end,
                           struct lines *notes)
{
    const struct excursion *excursion = &self->excursions[lookup->index][end];
    const struct data_point *point = &lookup->points[end == BEFORE_FIRST ? 0 : lookup->count - 1];
    struct buffer where = {0};
    if (excursion->argument != excursion->time)
        buffer_format(&where, "%s(%s)%s", lookup->name, number_brief(excursion->argument, 7).text,
                      isnan(excursion->time) ? "" : " at ");
    else
        buffer_format(&where, "%s at ", lookup->name);
    if (!isnan(excursion->time))
        problem_add_time(self->problem, excursion->time, &where);
    lines_note(notes,
               "the run needs %s, outside its data, which %s at %s; %s keeps its %s value, %s",
               buffer_text(&where), end == BEFORE_FIRST ? "begin" : "end",
               number_brief(point->time, DIGITS).text, lookup->name,
               end == BEFORE_FIRST ? "first" : "last", number_brief(point->value, DIGITS).text);
    buffer_free(&where);
}

void input_watch_add_notes(const struct input_watch *watch, struct lines *notes)
{
    const struct model *model = watch->problem->model;
    for (int i = 0; i < model->lookup_count; i++) {
        for (int end = 0; end < ENDS; end++) {
            if (watch->excursions[i][end].seen)
                note_excursion(watch, model->lookups[i], end, notes);
        }
    }
}
