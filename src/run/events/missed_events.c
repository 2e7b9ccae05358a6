#include "run/events/missed_events.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/model/print.h"
#include "run/events/before.h"
#include "run/events/events.h"

enum { HALVINGS = 40, OF_STOP = -1 };
/* Of a gap's change in a step. More than this, left after those halvings, is a jump. */
static const double least_jump = 1e-6;

/* An equality that a condition reads. */
struct level {
    const struct expr *equality;
    int event;       /* or OF_STOP */
    double gap;      /* in the row above */
    bool missed;     /* and then, of the first time: */
    double from, to; /* the times of the two rows */
    bool rising;
    struct level *next;
};

struct missed_events {
    struct arena *arena;
    const struct problem *problem;
    const struct scheme *scheme;
    struct level *levels;
    double *waits;      /* by event: when it was first left waiting, or NaN */
    double undone_stop; /* when an event first made the stop false again, or NaN */
    double *above;      /* the last row: time, variables, derived quantities */
    struct dual *symbols;
};

static void find_levels(struct missed_events *self, const struct expr *expr, int event)
{
    if (expr->kind == EXPR_BUILTIN && expr->builtin == builtin_find("==")) {
        struct level **end = &self->levels;
        while (*end)
            end = &(*end)->next;
        *end = arena_alloc(self->arena, 1, sizeof **end);
        **end = (struct level){.equality = expr, .event = event};
    }
    for (const struct expr *operand = expr->first; operand; operand = operand->next)
        find_levels(self, operand, event);
}

static void find_levels_of(struct missed_events *self, const struct statement *condition, int event)
{
    const struct model *model = self->problem->model;
    bool *read = memory_alloc((size_t)model->symbol_count, sizeof *read);
    find_levels(self, condition->expr, event);
    model_mark_uses(model, condition, read);
    for (int i = 0; i < model->derived_count; i++) {
        if (read[model->derived[i]])
            find_levels(self, model->symbols[model->derived[i]].definition->expr, event);
    }
    free(read);
}

struct missed_events *missed_events_create(struct arena *arena, const struct problem *problem,
                                           const struct scheme *scheme)
{
    const struct model *model = problem->model;
    struct missed_events found = {
        .arena = arena, .problem = problem, .scheme = scheme, .undone_stop = NAN};
    bool any_condition = false;
    for (int i = 0; i < problem->events.count; i++) {
        if (problem->events.items[i]->event->kind == EVENT_WHEN) {
            any_condition = true;
            find_levels_of(&found, problem->events.items[i], i);
        }
    }
    if (problem->stop)
        find_levels_of(&found, problem->settings[SETTING_STOP], OF_STOP);
    if (!found.levels && !(any_condition && problem->events.count > 1) &&
        !(problem->stop && problem->events.count))
        return NULL;
    found.waits = arena_alloc(arena, (size_t)problem->events.count, sizeof(double));
    for (int i = 0; i < problem->events.count; i++)
        found.waits[i] = NAN;
    found.above = arena_alloc(arena, 1 + (size_t)model_series_count(model), sizeof(double));
    found.symbols =
        arena_copy(arena, problem->values, (size_t)model->symbol_count, sizeof(struct dual));
    return arena_copy(arena, &found, 1, sizeof found);
}

static double value_of(const struct missed_events *self, const struct expr *expr)
{
    struct scope scope = {.model = self->problem->model, .symbols = self->symbols};
    return expr_evaluate(expr, &scope).value;
}

/* To a point on the straight line between two rows. */
static void move_between(struct missed_events *self, const double *from, const double *to,
                         double fraction)
{
    const struct model *model = self->problem->model;
    self->symbols[MODEL_TIME] = dual_of(from[0] + fraction * (to[0] - from[0]));
    for (int i = 1; i <= model_series_count(model); i++)
        self->symbols[model_series(model, i - 1) - model->symbols] =
            dual_of(from[i] + fraction * (to[i] - from[i]));
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived_order[i]];
        if (!symbol->held)
            self->symbols[model->derived_order[i]] =
                dual_of(value_of(self, symbol->definition->expr));
    }
}

static void move_to(struct missed_events *self, const double *row)
{
    move_between(self, row, row, 0);
}

/* As in mod(t, 3) == 0, whose sides meet without changing places. */
static bool is_multiple(const struct expr *equality)
{
    return equality->first->builtin == builtin_find("mod") &&
           expr_is_number(equality->first->next, 0);
}

/* Changes sign at the level; and is 0 wherever a row would take the equality to hold. */
static double gap_of(const struct missed_events *self, const struct expr *equality)
{
    const struct expr *left = equality->first;
    if (value_of(self, equality) == 1)
        return 0;
    if (is_multiple(equality))
        return remainder(value_of(self, left->first), value_of(self, left->first->next));
    return value_of(self, left) - value_of(self, left->next);
}

static bool steps_over(struct missed_events *self, const struct level *level, const double *arrival)
{
    move_to(self, arrival);
    double last = gap_of(self, level->equality), gap = last, low = 0, high = 1;
    if (!(level->gap * last < 0))
        return false;
    for (int i = 0; i < HALVINGS && gap != 0; i++) {
        double middle = (low + high) / 2;
        move_between(self, self->above, arrival, middle);
        gap = gap_of(self, level->equality);
        if (gap * last > 0)
            high = middle;
        else
            low = middle;
    }
    return fabs(gap) <= least_jump * fabs(last - level->gap);
}

static void watch_level(struct missed_events *self, struct level *level, const double *slots)
{
    if (slots[SLOT_ROW] > 0 && steps_over(self, level, before_row(self->scheme, slots))) {
        level->missed = true;
        level->from = self->above[0];
        level->to = slots[SLOT_TIME];
        level->rising = level->gap < 0;
    }
    move_to(self, slots + SLOT_TIME);
    level->gap = gap_of(self, level->equality);
}

/* Whether the row leaves an event's condition true, though that has not acted on it. */
static bool is_left_waiting(struct missed_events *self, int event, const double *slots)
{
    const struct expr *condition = self->problem->events.items[event]->expr;
    move_to(self, slots + SLOT_TIME);
    if (value_of(self, condition) != 1)
        return false;
    if (slots[self->scheme->events[event].count] == 0)
        return true;
    /* The first row takes what an earlier event has made true to hold from the start. */
    if (slots[SLOT_ROW] > 0)
        return false;
    move_to(self, slots + before_slot(self->scheme));
    return value_of(self, condition) == 0;
}

static bool undoes_stop(struct missed_events *self, const double *slots)
{
    if (!self->problem->stop || slots[SLOT_ROW] == 0 || slots[self->scheme->stops] == 1)
        return false;
    move_to(self, before_row(self->scheme, slots));
    return value_of(self, self->problem->stop) == 1;
}

void missed_events_add(struct missed_events *missed, const double *slots)
{
    const struct problem *problem = missed->problem;
    for (struct level *level = missed->levels; level; level = level->next) {
        if (!level->missed)
            watch_level(missed, level, slots);
    }
    bool any_acts = events_acting(missed->scheme, slots) > 0;
    for (int i = 0; any_acts && i < problem->events.count; i++) {
        if (problem->events.items[i]->event->kind == EVENT_WHEN && isnan(missed->waits[i]) &&
            is_left_waiting(missed, i, slots))
            missed->waits[i] = slots[SLOT_TIME];
    }
    if (any_acts && isnan(missed->undone_stop) && undoes_stop(missed, slots))
        missed->undone_stop = slots[SLOT_TIME];
    memcpy(missed->above, slots + SLOT_TIME,
           (1 + (size_t)model_series_count(problem->model)) * sizeof *slots);
}

bool missed_events_include(const struct missed_events *missed, int event)
{
    if (!missed)
        return false;
    for (const struct level *level = missed->levels; level; level = level->next) {
        if (level->missed && level->event == event)
            return true;
    }
    return !isnan(missed->waits[event]);
}

const struct expr *missed_events_stop_level(const struct missed_events *missed)
{
    for (const struct level *level = missed ? missed->levels : NULL; level; level = level->next) {
        if (level->missed && level->event == OF_STOP)
            return level->equality;
    }
    return NULL;
}

static void note_wait(const struct missed_events *self, int event, struct lines *notes)
{
    const char *name = self->problem->events.items[event]->event->name;
    struct buffer time = {0};
    problem_add_time(self->problem, self->waits[event], &time);
    if (self->waits[event] == self->problem->start)
        lines_note(notes,
                   "another event sets off '%s' at the start, but a fixed step does not let it act "
                   "on the first row; rk45 does",
                   name);
    else
        lines_note(notes,
                   "the event '%s' is set off at %s by one written after it, so it waits for the "
                   "next row, and acts only if its condition still holds there",
                   name, time.data);
    buffer_free(&time);
}

static void note_level(const struct missed_events *self, const struct level *level,
                       struct lines *notes)
{
    const struct notation notation = {.model = self->problem->model};
    const struct expr *left = level->equality->first;
    const char *axis = model_time(notation.model);
    struct buffer equality = {0}, advice = {0};
    expr_print(level->equality, &notation, &equality);
    expr_print(left, &notation, &advice);
    if (is_multiple(level->equality)) {
        buffer_format(&advice, " %s %s", level->rising ? "<" : ">",
                      number_brief(value_of(self, left->first->next) / 2, 7).text);
    } else {
        buffer_add(&advice, level->rising ? " >= " : " <= ");
        expr_print(left->next, &notation, &advice);
    }
    lines_note(notes,
               "the table steps over %s between %s = %s and %s = %s, so it holds on neither row; "
               "write %s",
               equality.data, axis, number_brief(level->from, 7).text, axis,
               number_brief(level->to, 7).text, advice.data);
    buffer_free(&equality);
    buffer_free(&advice);
}

void missed_events_add_notes(const struct missed_events *missed, struct lines *notes)
{
    for (int i = 0; i < missed->problem->events.count; i++) {
        if (!isnan(missed->waits[i]))
            note_wait(missed, i, notes);
    }
    for (const struct level *level = missed->levels; level; level = level->next) {
        if (level->missed)
            note_level(missed, level, notes);
    }
    if (!isnan(missed->undone_stop))
        lines_note(notes,
                   "the condition to stop holds just before the event at %s = %s, which undoes it; "
                   "a fixed step tests it only after a row's events",
                   model_time(missed->problem->model), number_brief(missed->undone_stop, 7).text);
}
