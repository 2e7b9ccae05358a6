#include "run/stepping/step_limit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/schemes.h"

/* Of the time: how far a row stays from a jump. Each is a hundred times the margin within which
 * language/model/switch_margins.h takes a switch to be at its turn. */
static const double time_clearance = 1e-12, state_clearance = 1e-10;

struct step_limit *step_limit_create(const struct problem *problem, const struct scheme *scheme,
                                     struct machine *machine)
{
    struct step_limit *self = memory_alloc(1, sizeof *self);
    struct scheme *rates = schemes_create_watches(problem);
    *self = (struct step_limit){.scheme = scheme,
                                .machine = machine,
                                .piecewise = piecewise_create(rates),
                                .start = problem->start,
                                .open_ended = problem->open_ended,
                                .direction = copysign(1, problem->plan.step)};
    scheme_free(rates);
    self->scan = scan_create(self->piecewise, fabs(problem->until - problem->start));
    size_t switches = (size_t)self->piecewise->switch_count, count = (size_t)machine->variables;
    self->branches = arena_alloc(&self->arena, switches, sizeof(double));
    self->beyond = arena_alloc(&self->arena, switches, sizeof(double));
    self->on_time = arena_alloc(&self->arena, switches, sizeof(bool));
    self->on_state = arena_alloc(&self->arena, switches, sizeof(bool));
    self->on_event = arena_alloc(&self->arena, switches, sizeof(bool));
    self->first = arena_alloc(&self->arena, count, sizeof(double));
    self->curvature = arena_alloc(&self->arena, count, sizeof(double));
    self->point = arena_alloc(&self->arena, count, sizeof(double));
    self->rates = arena_alloc(&self->arena, count, sizeof(double));
    for (size_t i = 0; i < switches; i++) {
        const struct piecewise_switch *at = &self->piecewise->switches[i];
        /* The error control copes with a corner in a variable, as in v*abs(v), and ode45 lets it.
         * But a table may have a spike that no stage would meet, so a step lands on each of its
         * points as on an event. */
        bool is_table = self->piecewise->program.nodes[at->node].operation == OPERATION_LOOKUP;
        self->on_time[i] = !at->stateful && (at->in_rates || at->in_watches);
        self->on_state[i] = at->stateful && at->jumps && at->in_rates;
        self->on_event[i] = at->stateful && (at->in_watches || (is_table && at->in_rates));
        self->any_on_event |= self->on_event[i];
        self->any_on_time |= self->on_time[i];
        self->any_on_state |= self->on_state[i];
    }
    if (self->any_on_time || self->any_on_state || self->any_on_event || self->scan->can_pulse)
        return self;
    step_limit_free(self);
    return NULL;
}

void step_limit_free(struct step_limit *limit)
{
    if (!limit)
        return;
    scan_free(limit->scan);
    piecewise_free(limit->piecewise);
    arena_free(&limit->arena);
    free(limit);
}

static double time_now(const struct step_limit *self)
{
    return self->machine->registers[SLOT_TIME];
}

static double clearance(const struct step_limit *self, double fraction, double distance)
{
    /* Near time zero, a thousandth of the span stands in for the time. */
    return fraction * fmax(fabs(time_now(self)) + distance, 1e-3 * self->scan->span);
}

/* Short of a jump; or across it, if the row is just short of it already. */
static double size_for_jump(double distance, double clear)
{
    return distance > 2 * clear ? distance - clear : distance + clear;
}

static bool makes_rates_jump(const struct step_limit *self, int index)
{
    return self->piecewise->switches[index].jumps && self->piecewise->switches[index].in_rates;
}

/* One of the watched switches that is crossed at a point, a jump before a corner; or -1. */
static int crossed_at(struct step_limit *self, const bool *watched, double time,
                      const double *state)
{
    int crossed = -1;
    piecewise_evaluate(self->piecewise, self->branches, time, state);
    for (int i = 0; i < self->piecewise->switch_count; i++) {
        if (watched[i] && piecewise_is_crossed(self->piecewise, self->branches, i) &&
            (crossed < 0 || makes_rates_jump(self, i)))
            crossed = i;
    }
    return crossed;
}

/* A guard that moves slowly beside the size of its terms is within their rounding for longer. */
static double blur_of(struct step_limit *self, int crossed, double time)
{
    const double margins = 200, most_of_span = 1e-7;
    if (crossed < 0)
        return 0;
    piecewise_measure(self->piecewise, self->branches, time, self->first);
    double rate = piecewise_guard_rate(self->piecewise, self->branches, crossed, self->rates);
    if (!(fabs(rate) > 0))
        return 0;
    return fmin(margins * self->piecewise->switches[crossed].margin / fabs(rate),
                most_of_span * self->scan->span);
}

double step_limit_ahead(struct step_limit *limit, double size)
{
    const struct machine *machine = limit->machine;
    double time = time_now(limit);
    for (int i = 0; i < machine->variables; i++)
        limit->first[i] = machine_value(machine, scheme_state(limit->scheme, 0, i));
    piecewise_hold(limit->piecewise, machine->registers,
                   machine->register_of_slot + scheme_derived(limit->scheme, 0, 0));
    limit->landing = 0;
    /* An open end says nothing of the problem's scale. */
    if (limit->open_ended)
        limit->scan->span = fabs(time - limit->start) + size;
    piecewise_choose(limit->piecewise, limit->branches, NULL, time, limit->first);
    /* A jump at the very end of the step would be seen by its last stages. */
    double reach = size + clearance(limit, time_clearance, size) / 2;
    struct chord chord;
    struct bracket found;
    chord_set(&chord, time, limit->first, time + limit->direction * reach, limit->first,
              limit->machine->variables);
    if (!limit->any_on_time ||
        !scan_find_switch(limit->scan, limit->branches, limit->on_time, &chord.path, &found))
        return size;
    double distance = fabs(found.after - time), clear = clearance(limit, time_clearance, distance);
    int crossed = crossed_at(limit, limit->on_time, found.after, limit->first);
    if (crossed >= 0 && !makes_rates_jump(limit, crossed))
        return fmin(size, fmax(distance, clear));
    return fmin(size, size_for_jump(distance, fmax(clear, blur_of(limit, crossed, found.after))));
}

static void chord_of_step(struct step_limit *self, struct chord *chord)
{
    for (int i = 0; i < self->machine->variables; i++)
        self->point[i] = machine_value(self->machine, scheme_next(self->scheme, i));
    chord_set(chord, time_now(self), self->first,
              time_now(self) + self->machine->registers[SLOT_STEP], self->point,
              self->machine->variables);
}

/* A switch on the variables that the step tried last has crossed, or -1. Leaves a point beyond it
 * in `time` and self->point. */
static int find_crossed(struct step_limit *self, double *time)
{
    for (int stage = 1; stage < self->scheme->stages; stage++) {
        *time = machine_value(self->machine, scheme_time(self->scheme, stage));
        for (int i = 0; i < self->machine->variables; i++)
            self->point[i] = machine_value(self->machine, scheme_state(self->scheme, stage, i));
        int crossed = crossed_at(self, self->on_state, *time, self->point);
        if (crossed >= 0)
            return crossed;
    }
    struct chord chord;
    struct bracket found;
    chord_of_step(self, &chord);
    if (!scan_find_switch(self->scan, self->branches, self->on_state, &chord.path, &found))
        return -1;
    *time = found.after;
    chord.path.at(&chord, found.after, self->point);
    return crossed_at(self, self->on_state, *time, self->point);
}

/* As with dry friction. There is no getting across such a switch, so the rows are left to zigzag
 * about it, within their tolerance. */
static bool drives_back(struct step_limit *self, int crossed, double time)
{
    struct piecewise *piecewise = self->piecewise;
    piecewise_choose(piecewise, self->beyond, NULL, time, self->point);
    for (int i = 0; i < piecewise->variables; i++)
        self->rates[i] = piecewise->values[piecewise->rates[i]];
    double rate = piecewise_guard_rate(piecewise, self->beyond, crossed, self->rates);
    return rate * self->direction * (self->beyond[crossed] - self->branches[crossed]) < 0;
}

/* By bisection, from a size that crosses. */
static double longest_clear_step(struct step_limit *self, double crossing, int *attempts)
{
    double clear = 0, unused;
    for (; crossing - clear > clearance(self, state_clearance, clear) / 4; ++*attempts) {
        double middle = (clear + crossing) / 2;
        self->machine->registers[SLOT_STEP] = self->direction * middle;
        machine_run(self->machine);
        if (find_crossed(self, &unused) >= 0)
            crossing = middle;
        else
            clear = middle;
    }
    return clear;
}

/* Hermite's cubic through the step tried last, whose last stage has the slopes at its end. */
static void cubic_at(const void *context, double time, double *state)
{
    const struct step_limit *self = context;
    const struct machine *machine = self->machine;
    double step = machine->registers[SLOT_STEP], fraction = (time - time_now(self)) / step;
    for (int i = 0; i < machine->variables; i++) {
        double change = machine_value(machine, scheme_next(self->scheme, i)) - self->first[i];
        double early = step * machine_value(machine, scheme_slope(self->scheme, 0, i)) - change;
        double late =
            step * machine_value(machine, scheme_slope(self->scheme, self->scheme->stages - 1, i)) -
            change;
        state[i] =
            self->first[i] +
            fraction * (change + (1 - fraction) * ((1 - fraction) * early - fraction * late));
        self->curvature[i] = 6 * fmax(fabs(early), fabs(late)) / (step * step);
    }
}

/* Whether a step of this size ends clearly past the turn of an event's condition. */
static bool ends_past_event(struct step_limit *self, double size)
{
    /* The table's own margin, which the row must pass for a workbook's test to hold, is 300 of
     * these. */
    const double margins = 1000;
    struct chord chord;
    self->machine->registers[SLOT_STEP] = self->direction * size;
    machine_run(self->machine);
    chord_of_step(self, &chord);
    piecewise_measure(self->piecewise, self->branches, chord.path.to, self->point);
    for (int i = 0; i < self->piecewise->switch_count; i++)
        self->piecewise->switches[i].margin *= margins;
    return crossed_at(self, self->on_event, chord.path.to, self->point) >= 0;
}

static double size_for_event(struct step_limit *self, double size, bool accurate, int *attempts)
{
    double time = time_now(self);
    struct path cubic = {time, time + self->direction * size, cubic_at, self, self->curvature};
    struct bracket found;
    cubic_at(self, time, self->point); /* for its curvature */
    if (size == self->landing ||
        !scan_find_switch(self->scan, self->branches, self->on_event, &cubic, &found))
        return size;
    /* The cubic is only near the step's own result. If that falls short, a row is left there, and
     * the next step finishes the job. */
    double short_of = 0, past = fmin(size, fmax(1.01 * fabs(found.after - time),
                                                clearance(self, time_clearance, 0)));
    bool reaches = ends_past_event(self, past);
    for (; reaches && past - short_of > clearance(self, time_clearance, past) / 100; ++*attempts) {
        double middle = (short_of + past) / 2;
        if (ends_past_event(self, middle))
            past = middle;
        else
            short_of = middle;
    }
    ends_past_event(self, size); /* puts back the step that the caller tried */
    /* The cubic of a step that failed may cross anywhere. To follow it would hide the failure from
     * the error control, row after row. */
    if (!reaches && !accurate)
        return size;
    self->landing = past;
    return past;
}

double step_limit_behind(struct step_limit *limit, double size, bool accurate, int *attempts)
{
    double time;
    bool is_tiny = size <= 4 * clearance(limit, state_clearance, size);
    int crossed = limit->any_on_state && !is_tiny ? find_crossed(limit, &time) : -1;
    if (crossed >= 0 && !drives_back(limit, crossed, time)) {
        double distance = longest_clear_step(limit, size, attempts);
        return size_for_jump(distance, clearance(limit, state_clearance, distance));
    }
    struct chord chord;
    chord_of_step(limit, &chord);
    if (scan_hides_pulse(limit->scan, limit->branches, &chord.path))
        return size / 2;
    return limit->any_on_event ? size_for_event(limit, size, accurate, attempts) : size;
}
