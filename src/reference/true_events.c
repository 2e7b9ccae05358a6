#include "reference/true_events.h"

#include <math.h>

#include "run/events/instant.h"

static double start_of(const struct true_events *self)
{
    return self->regime->system->problem->start;
}

static bool admit(void *context, int event)
{
    struct true_events *self = context;
    if (self->fault)
        return false;
    if (pile_up_add(&self->pile_ups[event], start_of(self), self->instant->time))
        self->fault = TRUE_EVENTS_PILE_UP;
    return true;
}

static bool settle(struct true_events *self, double time, double *state)
{
    enum instant_outcome outcome = instant_settle(self->instant, state);
    if (outcome != INSTANT_SETTLED)
        self->fault = outcome == INSTANT_NO_VALUE ? TRUE_EVENTS_NO_VALUE : TRUE_EVENTS_PILE_UP;
    if (!self->instant->acts)
        return false;
    self->culprit = self->instant->last;
    self->acted += self->instant->acts;
    regime_restart(self->regime, time, state);
    return true;
}

static void note_stop(struct true_events *self, double time, bool holds)
{
    if (!isnan(self->stop_time))
        return;
    if (holds)
        self->stop_time = self->held_from_start ? start_of(self) : time;
    else
        self->held_from_start = false;
}

bool true_events_act(struct true_events *events, const bool *touched, double time, double *state)
{
    const struct regime *regime = events->regime;
    if (!events->instant)
        return false;
    instant_arrive(events->instant, regime->before, regime->branches, regime->sliding, time, state);
    for (int i = 0; i < regime->piecewise->switch_count; i++) {
        if (touched[i])
            instant_touch(events->instant, i);
    }
    bool acted = settle(events, time, state);
    if (!events->fault)
        note_stop(events, time, events->instant->stop == 1);
    return acted;
}

void true_events_watch_stop(struct true_events *events, double time, const double *state)
{
    const struct regime *regime = events->regime;
    piecewise_evaluate(regime->piecewise, regime->branches, time, state);
    note_stop(events, time, piecewise_value(regime->piecewise, regime->scheme->stops) == 1);
}

struct true_events *true_events_create(struct arena *arena, struct regime *regime, double *state)
{
    const struct problem *problem = regime->system->problem;
    struct true_events *self = arena_alloc(arena, 1, sizeof *self);
    *self = (struct true_events){.regime = regime, .stop_time = NAN};
    if (!problem->events.count && !problem->stop)
        return self;
    self->pile_ups = arena_alloc(arena, (size_t)problem->events.count, sizeof *self->pile_ups);
    self->instant = instant_create(arena, problem, regime->scheme, regime->piecewise, state);
    self->instant->admit = admit;
    self->instant->context = self;
    settle(self, problem->start, state);
    self->held_from_start = self->instant->stop == 1;
    return self;
}
