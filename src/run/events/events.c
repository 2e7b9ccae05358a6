#include "run/events/events.h"

#include <stdlib.h>
#include <string.h>

/* Each turn is several columns of a workbook. Events that need more go on in a further row. */
enum { MOST_FURTHER_TURNS = 100 };

struct definer {
    struct scheme *scheme;
    struct events events;
    /* By series, the variables and then the derived quantities: */
    int *latest;     /* the slot that has its value so far; 0 for what is computed afresh */
    int *last_event; /* to assign it, or -1 */
    bool *wanted;    /* by symbol */
};

/* The stage that has the values before an event; after the last, that is the row itself. */
static int stage_before(const struct scheme *scheme, int event)
{
    return event < scheme->event_count ? scheme->stages + event : 0;
}

static int series_slot(const struct scheme *scheme, int stage, int series)
{
    return scheme_state(scheme, stage, 0) + series;
}

static void name_slot(struct scheme *scheme, int slot, const char *first, const char *second)
{
    scheme->slots[slot].name = arena_format(&scheme->arena, "%s%s", first, second);
}

/* What an input holds after the first row, and `first` in that row. */
static struct expr *carried_or(struct scheme *scheme, int input, const struct expr *first)
{
    return expr_if(&scheme->arena, scheme_leaf(scheme, scheme_started(scheme)),
                   scheme_leaf(scheme, input), expr_copy(&scheme->arena, first));
}

static void define_arrival(struct definer *self, int series)
{
    struct scheme *scheme = self->scheme;
    const struct symbol *symbol = model_series(scheme->model, series);
    int row = series_slot(scheme, 0, series);
    /* What no event assigns goes straight into the row. */
    int slot =
        self->last_event[series] < 0 ? row : series_slot(scheme, stage_before(scheme, 0), series);
    if (symbol->kind == SYMBOL_VARIABLE) {
        scheme->arrivals[series] = slot;
    } else if (!symbol->held) {
        return;
    } else if (slot == row) {
        scheme_define(scheme, slot, symbol->definition->expr, 0);
    } else {
        int above = scheme_add_slot(scheme, scheme->slots[row].symbol);
        scheme_carry(scheme, above, row);
        scheme_define(scheme, slot, carried_or(scheme, above, symbol->definition->expr), 0);
    }
    if (slot != row && !symbol->held)
        name_slot(scheme, slot, symbol->name, " before events");
    self->latest[series] = slot;
}

static void want_uses(struct definer *self, int event)
{
    const struct statement *statement = self->events.items[event];
    for (int i = 0; i <= statement->event->assignment_count; i++)
        model_mark_uses(self->scheme->model, statement + i, self->wanted);
}

/* Gives the stage before an event the latest values, and the derived quantities that are read
 * there: by that event, and by the condition of the one before. */
static void open_stage(struct definer *self, int event)
{
    struct scheme *scheme = self->scheme;
    const struct model *model = scheme->model;
    int stage = stage_before(scheme, event);
    scheme_repeat(scheme, scheme_time(scheme, stage), SLOT_TIME);
    for (int i = 0; i < model_series_count(model); i++) {
        if (self->latest[i] && self->latest[i] != series_slot(scheme, stage, i))
            scheme_repeat(scheme, series_slot(scheme, stage, i), self->latest[i]);
    }
    memset(self->wanted, 0, (size_t)model->symbol_count * sizeof *self->wanted);
    want_uses(self, event);
    if (event > 0)
        model_mark_uses(model, self->events.items[event - 1], self->wanted);
    scheme_define_derived(scheme, stage, self->wanted);
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived[i]];
        if (self->wanted[model->derived[i]] && symbol->stateful && !symbol->held)
            scheme->slots[scheme_derived(scheme, stage, i)].name =
                arena_format(&scheme->arena, "%s before event %d", symbol->name, event + 1);
    }
}

static void define_decision(struct scheme *scheme, int slot, const struct expr *test, int stage)
{
    if (scheme->unsettled)
        scheme_define_given(scheme, slot, test, stage);
    else
        scheme_define(scheme, slot, test, stage);
}

/* The same event's turn before this one, or -1. */
static int turn_before(struct events events, int index)
{
    int earlier = index - 1;
    while (earlier >= 0 && events.items[earlier] != events.items[index])
        earlier--;
    return earlier;
}

static void define_further_acts(struct definer *self, int index, int earlier)
{
    struct scheme *scheme = self->scheme;
    const struct event *event = self->events.items[index]->event;
    struct event_slots *slots = &scheme->events[index];
    int count_before = scheme->events[earlier].count;
    slots->event = scheme->events[earlier].event;
    slots->acts = scheme_add_slot(scheme, MODEL_TIME);
    slots->count = scheme_add_slot(scheme, MODEL_TIME);
    name_slot(scheme, slots->acts, event->name, ": is set off");
    name_slot(scheme, slots->count, event->name, ": then holds");
    /* The next row looks back to the last turn. */
    for (int i = 0; i < scheme->carry_count; i++) {
        if (scheme->carries[i].from == count_before)
            scheme->carries[i].from = slots->count;
    }
    define_decision(scheme, slots->acts,
                    expr_apply(&scheme->arena, ">", expr_copy(&scheme->arena, event->count),
                               scheme_leaf(scheme, count_before)),
                    stage_before(scheme, index));
}

static void define_acts(struct definer *self, int index)
{
    struct scheme *scheme = self->scheme;
    const struct event *event = self->events.items[index]->event;
    struct event_slots *slots = &scheme->events[index];
    int stage = stage_before(scheme, index), above = scheme_add_slot(scheme, MODEL_TIME);
    slots->event = index;
    slots->acts = scheme_add_slot(scheme, MODEL_TIME);
    slots->count = scheme_add_slot(scheme, MODEL_TIME);
    scheme_carry(scheme, above, slots->count);
    if (scheme->unsettled) {
        slots->settled_count = scheme_add_slot(scheme, MODEL_TIME);
        scheme_carry(scheme, slots->settled_count, 0);
    }
    name_slot(scheme, slots->acts, event->name, ": acts");
    name_slot(scheme, slots->count, event->name,
              event->kind == EVENT_WHEN ? ": still holds" : ": times due");
    /* An event cannot change the time, so that count is the same before it and after. */
    struct expr *count = expr_copy(&scheme->arena, event->count);
    if (event->kind != EVENT_WHEN) {
        scheme_define(scheme, slots->count, event->count, stage);
        count = scheme_leaf(scheme, slots->count);
    }
    define_decision(
        scheme, slots->acts,
        expr_apply(&scheme->arena, ">", count, carried_or(scheme, above, event->count_before)),
        stage);
}

static void define_assignments(struct definer *self, int index)
{
    struct scheme *scheme = self->scheme;
    const struct statement *statement = self->events.items[index];
    for (int i = 1; i <= statement->event->assignment_count; i++) {
        int series = model_series_index(scheme->model, statement[i].symbol);
        bool last = self->last_event[series] == index;
        int slot = series_slot(scheme, last ? 0 : stage_before(scheme, index + 1), series);
        struct expr *choice =
            expr_if(&scheme->arena, scheme_leaf(scheme, scheme->events[index].acts),
                    expr_copy(&scheme->arena, statement[i].expr),
                    scheme_leaf(scheme, self->latest[series]));
        scheme_define(scheme, slot, choice, stage_before(scheme, index));
        if (!last)
            scheme->slots[slot].name =
                arena_format(&scheme->arena, "%s after event %d",
                             model_series(scheme->model, series)->name, index + 1);
        self->latest[series] = slot;
    }
}

/* A condition counts as false again as soon as its own event has made it so. */
static void define_condition_after(struct scheme *scheme, struct events events, int index)
{
    const struct event *event = events.items[index]->event;
    if (event->kind == EVENT_WHEN)
        scheme_define(scheme, scheme->events[index].count, event->count,
                      stage_before(scheme, index + 1));
}

/* Whether an event's condition reads what one of those from `first` on assigns, itself apart. */
static bool is_fed(const struct model *model, struct events events, int index, int first)
{
    if (events.items[index]->event->kind != EVENT_WHEN)
        return false;
    bool *read = memory_alloc((size_t)model->symbol_count, sizeof *read), fed = false;
    model_mark_uses(model, events.items[index], read);
    for (int other = first; other < events.count; other++) {
        for (int i = 1; other != index && i <= events.items[other]->event->assignment_count; i++)
            fed |= read[events.items[other][i].symbol];
    }
    free(read);
    return fed;
}

struct events events_with_further_turns(const struct model *model, struct events events)
{
    int most = events.count + MOST_FURTHER_TURNS, passes = 0;
    struct events turns = {memory_alloc((size_t)most, sizeof *turns.items), events.count};
    /* A chain of events needs a further pass for each link that runs against the order written. */
    for (int i = 0; i < events.count; i++) {
        turns.items[i] = events.items[i];
        passes += is_fed(model, events, i, i + 1);
    }
    for (; passes > 0 && turns.count < most; passes--) {
        for (int i = 0; i < events.count && turns.count < most; i++) {
            if (is_fed(model, events, i, 0))
                turns.items[turns.count++] = events.items[i];
        }
    }
    return turns;
}

void events_leave_to_stepper(struct scheme *scheme)
{
    scheme->unsettled = scheme_add_slot(scheme, MODEL_TIME);
    scheme_carry(scheme, scheme->unsettled, 0);
}

void events_define(struct scheme *scheme, struct events events)
{
    const struct model *model = scheme->model;
    struct arena scratch = {0};
    int count = model_series_count(model);
    struct definer definer = {scheme, events, arena_alloc(&scratch, (size_t)count, sizeof(int)),
                              arena_alloc(&scratch, (size_t)count, sizeof(int)),
                              arena_alloc(&scratch, (size_t)model->symbol_count, sizeof(bool))};
    for (int i = 0; i < count; i++)
        definer.last_event[i] = -1;
    for (int index = 0; index < events.count; index++) {
        for (int i = 1; i <= events.items[index]->event->assignment_count; i++)
            definer.last_event[model_series_index(model, events.items[index][i].symbol)] = index;
    }
    for (int i = 0; i < count; i++)
        define_arrival(&definer, i);
    for (int index = 0; index < events.count; index++) {
        open_stage(&definer, index);
        if (index > 0)
            define_condition_after(scheme, events, index - 1);
        int earlier = turn_before(events, index);
        if (earlier < 0)
            define_acts(&definer, index);
        else
            define_further_acts(&definer, index, earlier);
        define_assignments(&definer, index);
    }
    if (events.count) {
        scheme_define_derived(scheme, 0, NULL);
        define_condition_after(scheme, events, events.count - 1);
    }
    arena_free(&scratch);
}

void events_define_stop(struct scheme *scheme, const struct expr *condition)
{
    scheme->stops = scheme_add_slot(scheme, MODEL_TIME);
    scheme->slots[scheme->stops].name = "stop condition";
    define_decision(scheme, scheme->stops, condition, 0);
}

void events_define_watches(struct scheme *scheme, struct events events)
{
    for (int index = 0; index < events.count; index++) {
        const struct statement *statement = events.items[index];
        struct event_slots *slots = &scheme->events[index];
        slots->count = scheme_add_slot(scheme, MODEL_TIME);
        scheme_define(scheme, slots->count, statement->event->count, 0);
        slots->values = scheme->slot_count;
        for (int i = 1; i <= statement->event->assignment_count; i++)
            scheme_define(scheme, scheme_add_slot(scheme, statement[i].symbol), statement[i].expr,
                          0);
    }
}

int events_acting(const struct scheme *scheme, const double *slots)
{
    int count = 0;
    for (int i = 0; i < scheme->event_count; i++)
        count += slots[scheme->events[i].acts] == 1;
    return count;
}

void events_add_names(struct events events, const struct scheme *scheme, const double *slots,
                      struct buffer *out)
{
    const char *separator = "";
    for (int i = 0; i < scheme->event_count; i++) {
        if (slots[scheme->events[i].acts] == 1) {
            buffer_format(out, "%s%s", separator,
                          events.items[scheme->events[i].event]->event->name);
            separator = ", ";
        }
    }
}
