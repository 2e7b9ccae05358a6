#include "run/events/instant.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* More passes than this at one instant will never end. */
enum { MOST_PASSES = 1000 };
/* Of the time so far. Each event on a variable is placed a little late, and the next with it; so a
 * level that is due within this of a set time, or of the end, is due at that time. */
static const double due_blur = 2e-9;
/* Of a guard's rounding: the furthest that a solver lands past a jump. */
static const double overshoot = 1e6;

/* Puts a comparison on a branch that rounding would have it miss, until an event moves its guard.
 */
struct pin {
    enum { PIN_NONE, PIN_AT_INSTANT, PIN_DUE, PIN_SLIDING, PIN_TOUCHING } kind;
    double branch, guard;
    double side; /* that a touch comes from, and goes back to */
    bool leapt;  /* the guard has jumped away from zero, as a falling remainder does */
};

static const struct node *node_of(const struct instant *self, int index)
{
    return &self->piecewise->program.nodes[self->piecewise->switches[index].node];
}

static bool is_equality(const struct instant *self, int index)
{
    return builtin_is_equality(node_of(self, index)->builtin);
}

static double count_of(const struct instant *self, int event)
{
    return piecewise_value(self->piecewise, self->watches->events[event].count);
}

static double stop_now(const struct instant *self)
{
    return self->watches->stops ? piecewise_value(self->piecewise, self->watches->stops) : 0;
}

/* As the run goes, at the point last read. */
static double guard_rate(struct instant *self, int index)
{
    struct piecewise *piecewise = self->piecewise;
    for (int i = 0; i < piecewise->variables; i++)
        self->rates[i] = piecewise->values[piecewise->rates[i]];
    return piecewise_guard_rate(piecewise, self->branches, index, self->rates) *
           copysign(1, self->problem->plan.step);
}

static bool drop_moved_pins(struct instant *self)
{
    bool dropped = false;
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        if (self->pins[i].kind && piecewise_guard_now(self->piecewise, i) != self->pins[i].guard) {
            self->pins[i].kind = PIN_NONE;
            dropped = true;
        }
    }
    return dropped;
}

static void read_conditions(struct instant *self, const double *state)
{
    do {
        for (int i = 0; i < self->piecewise->switch_count; i++) {
            self->kept[i] = self->sliding[i] || self->pins[i].kind;
            if (self->pins[i].kind)
                self->branches[i] = self->pins[i].branch;
        }
        piecewise_choose(self->piecewise, self->branches, self->kept, self->time, state);
    } while (drop_moved_pins(self));
}

struct instant *instant_create(struct arena *arena, const struct problem *problem,
                               const struct scheme *watches, struct piecewise *piecewise,
                               const double *state)
{
    size_t switches = (size_t)piecewise->switch_count;
    struct instant *self = arena_alloc(arena, 1, sizeof *self);
    *self = (struct instant){
        .problem = problem,
        .watches = watches,
        .piecewise = piecewise,
        .time = problem->start,
        .counts = arena_alloc(arena, (size_t)problem->events.count, sizeof(double)),
        .branches = arena_alloc(arena, switches, sizeof(double)),
        .rates = arena_alloc(arena, (size_t)piecewise->variables, sizeof(double)),
        .arriving_rates = arena_alloc(arena, switches, sizeof(double)),
        .pins = arena_alloc(arena, switches, sizeof(struct pin)),
        .sliding = arena_alloc(arena, switches, sizeof(bool)),
        .kept = arena_alloc(arena, switches, sizeof(bool))};
    read_conditions(self, state);
    struct dual *symbols = problem_copy_values(problem);
    symbols[MODEL_TIME] = dual_of(problem->start);
    struct scope scope = {.model = problem->model, .symbols = symbols};
    for (int i = 0; i < problem->events.count; i++) {
        const struct event *event = problem->events.items[i]->event;
        self->counts[i] = event->kind == EVENT_WHEN
                              ? count_of(self, i)
                              : expr_evaluate(event->count_before, &scope).value;
    }
    free(symbols);
    return self;
}

/* Whether a comparison's guard is zero at this instant. `side` is its branch in the step that led
 * here, and `guard_before` its guard here on that step's branches. */
static bool reaches_level(const struct instant *self, int index, double side, double guard_before)
{
    const struct piecewise_switch *at = &self->piecewise->switches[index];
    double guard = piecewise_guard_now(self->piecewise, index);
    bool crossed_before = side != 0 && side * guard_before <= 0;
    /* It has turned back on the level at a corner, as abs(t - 2) does at 0. */
    if (crossed_before && guard == -guard_before && guard != 0)
        return true;
    /* An inequality in a variable is read as a table reads it, whose row is past the level. */
    if (at->stateful && !is_equality(self, index))
        return false;
    /* To leave a level is not to reach it. */
    if (guard == guard_before)
        return side != 0 && self->branches[index] != side;
    /* A switch within it has turned too, as in mod(t, 3) == 0 or abs(y) == 0. */
    return fabs(guard) <= overshoot * at->margin || (at->stateful && crossed_before);
}

/* Such a level is reached, but not yet passed. */
static void pin_if_due(struct instant *self, int index)
{
    double rate = self->arriving_rates[index], guard = self->pins[index].guard;
    double blur = due_blur * fabs(self->time - self->problem->start);
    if (self->branches[index] * rate <= 0 && fabs(guard) < blur * fabs(rate))
        self->pins[index] = (struct pin){.kind = PIN_DUE, .guard = guard};
}

/* At the instant when y == 3, y <= 3 holds too, though y is rising. */
static void pin_inequalities_beside(struct instant *self, int equality)
{
    const struct node *level = node_of(self, equality);
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        const struct node *node = node_of(self, i);
        bool same_sides = (node->a == level->a && node->b == level->b) ||
                          (node->a == level->b && node->b == level->a);
        if (same_sides && node->builtin->kind == BUILTIN_COMPARISON && !self->pins[i].kind &&
            program_apply(node, 0, 0, 0) == 1)
            self->pins[i].kind = PIN_AT_INSTANT;
    }
}

/* Whether a guard reads a switch that jumps across a slide, as that of sign(v) > 0 does. It then
 * differs between the sides without being zero. */
static bool reads_sliding_jump(const struct instant *self, const bool *sliding, int index)
{
    const struct piecewise *piecewise = self->piecewise;
    int own = piecewise->switches[index].node;
    bool *read = memory_alloc((size_t)own + 1, sizeof *read), found = false;
    read[own] = true;
    for (int i = own; i >= 0; i--) {
        const struct node *node = &piecewise->program.nodes[i];
        int at = piecewise->switch_of_node[i];
        if (!read[i])
            continue;
        read[node->a] = read[node->b] = read[node->c] = true;
        found |= i != own && at >= 0 && sliding[at] && piecewise->switches[at].jumps;
    }
    free(read);
    return found;
}

/* A slide runs a rounding to one side of its level. If it ends towards the other, the solution is
 * on the level until it has crossed. */
static bool heads_for_level(struct instant *self, int index)
{
    return self->branches[index] * guard_rate(self, index) < 0;
}

static bool turns_by_time(const struct piecewise *piecewise, const double *before,
                          const double *after)
{
    for (int i = 0; i < piecewise->switch_count; i++) {
        if (!piecewise->switches[i].stateful && before[i] != after[i])
            return true;
    }
    return false;
}

void instant_arrive(struct instant *instant, const double *before, const double *after,
                    const bool *sliding, double time, const double *state)
{
    struct piecewise *piecewise = instant->piecewise;
    bool is_set = time == instant->problem->until || turns_by_time(piecewise, before, after);
    instant->time = time;
    piecewise_evaluate(piecewise, before, time, state);
    memcpy(instant->branches, before, (size_t)piecewise->switch_count * sizeof *before);
    for (int i = 0; is_set && i < piecewise->switch_count; i++)
        instant->arriving_rates[i] = piecewise->switches[i].stateful ? guard_rate(instant, i) : 0;
    for (int i = 0; i < piecewise->switch_count; i++) {
        instant->pins[i].guard = piecewise_guard_now(piecewise, i);
        instant->branches[i] = after[i];
        instant->sliding[i] =
            sliding && sliding[i] && node_of(instant, i)->builtin->switching != SWITCH_SIDE;
    }
    piecewise_measure(piecewise, after, time, state);
    for (int i = 0; i < piecewise->switch_count; i++) {
        double guard_before = instant->pins[i].guard;
        double guard = piecewise_guard_now(piecewise, i);
        bool slid = instant->pins[i].kind == PIN_SLIDING;
        instant->pins[i] =
            (struct pin){.guard = guard, .leapt = fabs(guard) > 2 * fabs(guard_before)};
        if (node_of(instant, i)->builtin->switching != SWITCH_SIDE)
            continue;
        if (sliding && sliding[i] && piecewise->switches[i].stateful) {
            if (!reads_sliding_jump(instant, sliding, i))
                instant->pins[i].kind = PIN_SLIDING;
            continue;
        }
        if (slid && heads_for_level(instant, i)) {
            instant->pins[i].kind = PIN_SLIDING;
            continue;
        }
        /* A level that is only tended to is neither reached nor due. */
        if (piecewise->switches[i].band > 0 && after[i] == before[i])
            continue;
        if (reaches_level(instant, i, before[i], guard_before))
            instant->pins[i].kind = PIN_AT_INSTANT;
        else if (is_set && piecewise->switches[i].stateful)
            pin_if_due(instant, i);
    }
    for (int i = 0; i < piecewise->switch_count; i++) {
        if (instant->pins[i].kind && is_equality(instant, i))
            pin_inequalities_beside(instant, i);
    }
}

void instant_touch(struct instant *instant, int index)
{
    struct pin *pin = &instant->pins[index];
    *pin =
        (struct pin){.kind = PIN_TOUCHING, .guard = pin->guard, .side = instant->branches[index]};
}

/* The nodes hold the values from before, so every right side reads those. False if one is not
 * finite. */
static bool assign(struct instant *self, int event, double *state)
{
    struct piecewise *piecewise = self->piecewise;
    const struct statement *statement = self->problem->events.items[event];
    int count = statement->event->assignment_count;
    double *values = memory_alloc((size_t)count, sizeof *values);
    bool finite = true;
    for (int i = 0; i < count; i++)
        values[i] = piecewise_value(piecewise, self->watches->events[event].values + i);
    for (int i = 0; i < count; i++) {
        const struct symbol *symbol = &self->problem->model->symbols[statement[1 + i].symbol];
        if (!isfinite(values[i]))
            finite = false;
        else if (symbol->held)
            piecewise->values[piecewise->held[symbol->position]] = values[i];
        else
            state[symbol->position] = values[i];
    }
    free(values);
    return finite;
}

static enum instant_outcome make_pass(struct instant *self, double *state)
{
    for (int i = 0; i < self->problem->events.count; i++) {
        if (count_of(self, i) > self->counts[i]) {
            if (!self->admit(self->context, i))
                return INSTANT_REFUSED;
            self->acts++;
            self->last = i;
            if (!assign(self, i, state))
                return INSTANT_NO_VALUE;
            memset(self->sliding, 0, (size_t)self->piecewise->switch_count * sizeof(bool));
            read_conditions(self, state);
        }
        self->counts[i] = count_of(self, i);
    }
    return INSTANT_SETTLED;
}

static enum instant_outcome make_passes(struct instant *self, double *state)
{
    read_conditions(self, state);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        int acts = self->acts;
        enum instant_outcome outcome = make_pass(self, state);
        if (outcome != INSTANT_SETTLED || self->acts == acts)
            return outcome;
    }
    return INSTANT_ENDLESS;
}

/* An event may have ended a slide without moving its guard. False if there was none. */
static bool review_slides(struct instant *self, const double *state)
{
    bool any = false;
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        if (self->pins[i].kind != PIN_SLIDING)
            continue;
        any = true;
        piecewise_choose(self->piecewise, self->branches, NULL, self->time, state);
        if (!heads_for_level(self, i))
            self->pins[i].kind = PIN_NONE;
    }
    return any;
}

/* False if that changes nothing. A ball that has bounced at y == 0 is a rounding below the floor:
 * it is still at that level, and must not reach it again on its way up. */
static bool move_past_instant(struct instant *self, const double *state)
{
    bool moved = false;
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        struct pin *pin = &self->pins[i];
        if (pin->kind == PIN_TOUCHING)
            self->branches[i] = pin->side;
        else if (pin->kind != PIN_AT_INSTANT ||
                 (self->acts && is_equality(self, i) && !pin->leapt &&
                  pin->guard * guard_rate(self, i) < 0))
            continue;
        pin->kind = PIN_NONE;
        moved = true;
    }
    return (self->acts && review_slides(self, state)) || moved;
}

enum instant_outcome instant_settle(struct instant *instant, double *state)
{
    instant->acts = 0;
    enum instant_outcome outcome = make_passes(instant, state);
    instant->stop = stop_now(instant);
    if (outcome == INSTANT_SETTLED && move_past_instant(instant, state))
        outcome = make_passes(instant, state);
    if (instant->stop != 1)
        instant->stop = stop_now(instant);
    return outcome;
}
