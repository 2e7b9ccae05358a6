#include "run/stepping/adaptive_events.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/events/instant.h"
#include "run/stepping/schemes.h"

/* What the slot scheme->unsettled holds. An endless event's number is added to the last. */
enum { SETTLED, GOES_ON, ENDLESS };

struct adaptive_events {
    struct arena arena;
    const struct problem *problem;
    const struct scheme *scheme;
    struct machine *machine;
    struct scheme *watches;
    struct piecewise *piecewise;
    struct instant *instant;
    double *before, *after, *state;
    int turn; /* the first that is still free */
};

static double *input(const struct adaptive_events *self, int slot)
{
    return &self->machine->registers[self->machine->register_of_slot[slot]];
}

static bool take_turn(void *context, int event)
{
    struct adaptive_events *self = context;
    while (self->turn < self->scheme->event_count) {
        const struct event_slots *turn = &self->scheme->events[self->turn++];
        if (turn->event == event) {
            *input(self, turn->acts) = 1;
            return true;
        }
    }
    return false;
}

static bool admit_any(void *context, int event)
{
    (void)context;
    (void)event;
    return true;
}

static void settle(struct adaptive_events *self)
{
    const struct scheme *scheme = self->scheme;
    struct instant *instant = self->instant;
    self->turn = 0;
    instant->admit = take_turn;
    instant->context = self;
    bool goes_on = instant_settle(instant, self->state) == INSTANT_REFUSED;
    for (int i = 0; i < self->problem->events.count; i++) {
        *input(self, scheme->events[i].settled_count) = instant->counts[i];
        /* A condition that has no value ends the run, as it does a fixed step's. */
        if (isnan(instant->counts[i]))
            *input(self, scheme->events[i].acts) = NAN;
    }
    if (scheme->stops)
        *input(self, scheme->stops) = goes_on ? 0 : instant->stop;
    *input(self, scheme->unsettled) = goes_on ? GOES_ON : SETTLED;
    instant->admit = admit_any;
    if (goes_on && instant_settle(instant, self->state) == INSTANT_ENDLESS)
        *input(self, scheme->unsettled) = ENDLESS + instant->last;
}

static void read_arrival(struct adaptive_events *self)
{
    memcpy(self->state, self->machine->registers + SLOT_TIME + 1,
           (size_t)self->machine->variables * sizeof *self->state);
}

struct adaptive_events *adaptive_events_create(const struct problem *problem,
                                               const struct scheme *scheme, struct machine *machine)
{
    if (!problem->events.count && !problem->stop)
        return NULL;
    struct adaptive_events *self = memory_alloc(1, sizeof *self);
    *self = (struct adaptive_events){.problem = problem,
                                     .scheme = scheme,
                                     .machine = machine,
                                     .watches = schemes_create_watches(problem)};
    self->piecewise = piecewise_create(self->watches);
    size_t switches = (size_t)self->piecewise->switch_count;
    self->before = arena_alloc(&self->arena, switches, sizeof(double));
    self->after = arena_alloc(&self->arena, switches, sizeof(double));
    self->state = arena_alloc(&self->arena, (size_t)machine->variables, sizeof(double));
    read_arrival(self);
    self->instant =
        instant_create(&self->arena, problem, self->watches, self->piecewise, self->state);
    settle(self);
    return self;
}

void adaptive_events_free(struct adaptive_events *events)
{
    if (!events)
        return;
    piecewise_free(events->piecewise);
    scheme_free(events->watches);
    arena_free(&events->arena);
    free(events);
}

void adaptive_events_arrive(struct adaptive_events *events, const double *slots)
{
    const struct scheme *scheme = events->scheme;
    struct piecewise *piecewise = events->piecewise;
    double time = events->machine->registers[SLOT_TIME];
    for (int i = 0; i < scheme->event_count; i++)
        *input(events, scheme->events[i].acts) = 0;
    for (int i = 0; i < events->problem->events.count; i++)
        events->instant->counts[i] = slots[scheme->events[i].settled_count];
    read_arrival(events);
    piecewise_hold(piecewise, slots + scheme_derived(scheme, 0, 0), NULL);
    piecewise_choose(piecewise, events->before, NULL, slots[SLOT_TIME], slots + SLOT_TIME + 1);
    piecewise_choose(piecewise, events->after, NULL, time, events->state);
    bool switched = false;
    for (int i = 0; i < piecewise->switch_count; i++)
        switched |= events->before[i] != events->after[i];
    if (switched || time == events->problem->until || adaptive_events_go_on(events)) {
        instant_arrive(events->instant, events->before, events->after, NULL, time, events->state);
        settle(events);
    } else if (scheme->stops) {
        *input(events, scheme->stops) = piecewise_value(piecewise, events->watches->stops);
    }
}

bool adaptive_events_go_on(const struct adaptive_events *events)
{
    return *input(events, events->scheme->unsettled) != SETTLED;
}

int adaptive_events_endless(const struct adaptive_events *events)
{
    int unsettled = (int)*input(events, events->scheme->unsettled);
    return unsettled >= ENDLESS ? unsettled - ENDLESS : -1;
}
