#include "reference/true_events.h"

#include <math.h>
#include <stdlib.h>

/* One event can set off another. More rounds than this at one moment will never end. */
enum { MOST_ROUNDS = 100 };

static const struct problem *problem_of(const struct true_events *self)
{
    return self->regime->system->problem;
}

static double count_of(const struct true_events *self, int event)
{
    return piecewise_value(self->regime->piecewise, self->regime->scheme->events[event].count);
}

/* The nodes hold the values from before, so every right side reads those. */
static void assign(struct true_events *self, int event, double *state)
{
    struct piecewise *piecewise = self->regime->piecewise;
    const struct statement *statement = problem_of(self)->events.items[event];
    int count = statement->event->assignment_count;
    double *values = memory_alloc((size_t)count, sizeof *values);
    for (int i = 0; i < count; i++)
        values[i] = piecewise_value(piecewise, self->regime->scheme->events[event].values + i);
    for (int i = 0; i < count; i++) {
        const struct symbol *symbol = &problem_of(self)->model->symbols[statement[1 + i].symbol];
        if (!isfinite(values[i]))
            self->fault = TRUE_EVENTS_NO_VALUE;
        else if (symbol->held)
            piecewise->values[piecewise->held[symbol->position]] = values[i];
        else
            state[symbol->position] = values[i];
    }
    free(values);
}

static bool act_in_turn(struct true_events *self, double time, double *state)
{
    bool acted = false;
    for (int i = 0; i < problem_of(self)->events.count && !self->fault; i++) {
        if (count_of(self, i) > self->counts[i]) {
            assign(self, i, state);
            regime_restart(self->regime, time, state);
            if (pile_up_add(&self->pile_ups[i], problem_of(self)->start, time))
                self->fault = TRUE_EVENTS_PILE_UP;
            self->culprit = i;
            self->acted++;
            acted = true;
        }
        self->counts[i] = count_of(self, i);
    }
    return acted;
}

bool true_events_act(struct true_events *events, double time, double *state)
{
    int rounds = 0;
    if (!problem_of(events)->events.count)
        return false;
    piecewise_evaluate(events->regime->piecewise, events->regime->branches, time, state);
    while (act_in_turn(events, time, state)) {
        if (++rounds == MOST_ROUNDS)
            events->fault = TRUE_EVENTS_PILE_UP;
    }
    return rounds > 0;
}

static bool stop_holds(const struct true_events *self, double time, const double *state)
{
    const struct regime *regime = self->regime;
    if (!regime->scheme->stops)
        return false;
    piecewise_evaluate(regime->piecewise, regime->branches, time, state);
    return piecewise_value(regime->piecewise, regime->scheme->stops) == 1;
}

void true_events_watch_stop(struct true_events *events, double time, const double *state)
{
    if (!isnan(events->stop_time))
        return;
    if (stop_holds(events, time, state))
        events->stop_time = events->held_from_start ? problem_of(events)->start : time;
    else
        events->held_from_start = false;
}

struct true_events *true_events_create(struct arena *arena, struct regime *regime, double *state)
{
    const struct problem *problem = regime->system->problem;
    size_t count = (size_t)problem->events.count;
    struct true_events *self = arena_alloc(arena, 1, sizeof *self);
    *self = (struct true_events){.regime = regime,
                                 .counts = arena_alloc(arena, count, sizeof(double)),
                                 .pile_ups = arena_alloc(arena, count, sizeof(struct pile_up)),
                                 .stop_time = NAN};
    struct dual *symbols = problem_copy_values(problem);
    symbols[MODEL_TIME] = dual_of(problem->start);
    struct scope scope = {.model = problem->model, .symbols = symbols};
    for (int i = 0; i < problem->events.count; i++) {
        const struct event *event = problem->events.items[i]->event;
        self->counts[i] =
            event->kind == EVENT_WHEN ? 1 : expr_evaluate(event->count_before, &scope).value;
    }
    free(symbols);
    true_events_act(self, problem->start, state);
    self->held_from_start = stop_holds(self, problem->start, state);
    return self;
}
