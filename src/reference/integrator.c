#include "reference/integrator.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_FORCED = 60,
    MOST_CROWDED = 200,
    STIFFNESS_PERIOD = 200, /* steps between estimates; enough for a fast transient to die out */
    POWER_ITERATIONS = 8,
    STEPS_WORTH_SAVING = 2000, /* an implicit step costs as much as dozens of explicit ones */
    STALL_PERIOD = 20000,
    HASTY_PERIOD = 16,
};

/* A variable that has fallen this far below its largest is no longer followed digit by digit. */
static const double vanished = 1e-30;
/* Near underflow a value has no digits left to follow. */
static const double underflow = 1e-290;
/* Of the span. Progress this slow will never reach the end. */
static const double crawl = 1e-9;
/* Of a variable's largest. What is left of a tank that has run dry is rounding. */
static const double dregs = 1e-13;
/* The usual control for a method of order 8: Hairer, Nørsett and Wanner, section II.4. */
static const double safety = 0.85, most_growth = 4, most_shrinking = 0.2;

struct integrator *integrator_create(struct ode_system *system, double tolerance, double parts)
{
    const struct problem *problem = system->problem;
    struct integrator *self = memory_alloc(1, sizeof *self);
    *self = (struct integrator){.system = system,
                                .tolerance = tolerance,
                                .longest = fabs(problem->until - problem->start) / parts,
                                .pause = problem->until,
                                .time = problem->start,
                                .last_switch = problem->start};
    self->size = self->longest / 16;
    double **arrays[] = {&self->state, &self->largest,    &self->noise,    &self->trial,
                         &self->rates, &self->rate_sizes, &self->direction};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&self->arena, (size_t)system->count, sizeof(double));
    for (int i = 0; i < system->count; i++) {
        self->state[i] = problem_start_of(problem, i);
        self->largest[i] = fabs(self->state[i]);
    }
    self->regime = regime_create(system, self->state);
    self->events = true_events_create(&self->arena, self->regime, self->state);
    self->asymptotes = asymptotes_create(&self->arena, self->regime, tolerance);
    self->step = tight_step_create(self->regime);
    self->watch = switch_watch_create(self->step, tolerance);
    return self;
}

void integrator_free(struct integrator *integrator)
{
    if (!integrator)
        return;
    switch_watch_free(integrator->watch);
    tight_step_free(integrator->step);
    regime_free(integrator->regime);
    arena_free(&integrator->arena);
    free(integrator);
}

double integrator_work(const struct integrator *integrator)
{
    const double per_node = 4;
    int64_t passes = integrator->regime->passes + integrator->watch->scan->passes;
    return integrator->step->work +
           per_node * (double)passes * integrator->regime->piecewise->program.count;
}

static double span_of(const struct integrator *self)
{
    return fabs(self->system->problem->until - self->system->problem->start);
}

/* A shorter step would hardly move the time. */
static double shortest_step(const struct integrator *self)
{
    return fmax(8 * DBL_EPSILON * fabs(self->time), 1e-100 * self->longest);
}

static double length_of(const double *vector, int count)
{
    double length = 0;
    for (int i = 0; i < count; i++)
        length = fmax(length, fabs(vector[i]));
    return length;
}

/* Power iteration on differences of the rates. The last two rounds together serve a complex pair of
 * eigenvalues too. */
static void estimate_fastest(struct integrator *self)
{
    int count = self->system->count;
    /* About the root of the rounding, so that the differences keep half their digits. */
    double nudge =
        1e-7 * fmax(length_of(self->state, count), 1e-8 * length_of(self->largest, count));
    double product = 1;
    for (int i = 0; i < count; i++)
        self->direction[i] = sin(1.0 + i);
    for (int round = 0; round < POWER_ITERATIONS; round++) {
        double scale = nudge / length_of(self->direction, count);
        for (int i = 0; i < count; i++)
            self->trial[i] = self->state[i] + scale * self->direction[i];
        if (!regime_rates(self->regime, self->time, self->trial, self->direction))
            return;
        for (int i = 0; i < count; i++)
            self->direction[i] -= self->rates[i];
        if (round >= POWER_ITERATIONS - 2)
            product *= length_of(self->direction, count) / nudge;
    }
    self->fastest = isfinite(product) ? sqrt(product) : 0;
}

static void measure(struct integrator *self)
{
    struct piecewise *piecewise = self->regime->piecewise;
    regime_rates(self->regime, self->time, self->state, self->rates);
    /* Switches and edges are placed by these sizes, and so always need them fresh. */
    if (!self->hasty || piecewise->switch_count || piecewise->has_edges ||
        self->steps % HASTY_PERIOD == 0) {
        piecewise_measure(piecewise, self->regime->branches, self->time, self->state);
        for (int i = 0; i < self->system->count; i++)
            self->rate_sizes[i] = piecewise->sizes[piecewise->rates[i]];
    }
    if (self->smooth_steps % STIFFNESS_PERIOD != STIFFNESS_PERIOD - 1 || self->regime->slide_count)
        return;
    estimate_fastest(self);
    /* Accuracy alone would hold the step well below the fastest time scale. */
    self->step->implicit |=
        self->size * self->fastest > 0.8 &&
        fabs(self->system->problem->until - self->time) > STEPS_WORTH_SAVING * self->size;
    self->was_stiff |= self->step->implicit;
}

static double noise_in(const struct integrator *self, int variable, double size)
{
    /* In a stiff problem, noise dies out within the fastest time scale. */
    double noise = DBL_EPSILON * self->rate_sizes[variable] *
                   (self->step->implicit ? fmin(size, 1 / self->fastest) : size);
    return isfinite(noise) ? noise : 0;
}

/* The step's error over what is allowed; infinite if it failed. */
static double try_step(struct integrator *self, double end)
{
    int count = self->system->count;
    double step = end - self->time;
    memcpy(self->trial, self->state, (size_t)count * sizeof *self->trial);
    if (!tight_step_take(self->step, self->time, step, self->trial))
        return INFINITY;
    double worst = 0;
    for (int i = 0; i < count; i++) {
        double size =
            fmax(fmax(fabs(self->state[i]), fabs(self->trial[i])), vanished * self->largest[i]);
        /* An estimate that is mostly noise does not fall with the step, and would hold it still. */
        double noise = noise_in(self, i, fabs(step)), error = fabs(self->step->error[i]) - noise;
        worst = fmax(worst, error / (self->tolerance * size + noise + underflow));
    }
    return worst;
}

static bool is_past_edge(struct integrator *self, double time)
{
    struct piecewise *piecewise = self->regime->piecewise;
    if (!piecewise->has_edges)
        return false;
    piecewise_evaluate(piecewise, self->regime->branches, time, self->trial);
    return piecewise->met_edge;
}

static void accept(struct integrator *self, double time)
{
    bool past_edge = is_past_edge(self, time);
    for (int i = 0; i < self->system->count; i++) {
        self->noise[i] += noise_in(self, i, fabs(time - self->time));
        /* A jump in a rate can be placed no better than the time can be written. */
        if (self->forced)
            self->noise[i] += fabs(self->trial[i] - self->state[i]);
        if (past_edge && fabs(self->trial[i]) < dregs * self->largest[i] &&
            self->trial[i] * self->state[i] < 0) {
            self->trial[i] = 0;
            /* A root of it is now on zero too, and will never cross. */
            self->at_switch |= self->regime->scheme->stops || self->regime->scheme->event_count;
        }
        self->state[i] = self->trial[i];
        self->largest[i] = fmax(self->largest[i], fabs(self->state[i]));
    }
    self->time = time;
    self->steps++;
    self->smooth_steps++;
    asymptotes_watch(self->asymptotes, time, self->state);
    touches_hold(self->watch->touches);
}

/* A switch is placed to the last bits of the time. A variable that came to zero there, as when a
 * block stops, is left within this of it, and is zero. */
static void settle_zeros(struct integrator *self, const double *rates_before)
{
    double blur = 32 * DBL_EPSILON * fmax(fabs(self->time), self->longest);
    regime_rates(self->regime, self->time, self->state, self->direction);
    for (int i = 0; i < self->system->count; i++) {
        self->noise[i] += blur * fabs(self->direction[i] - rates_before[i]);
        if (self->direction[i] == 0 && fabs(self->state[i]) <= blur * fabs(rates_before[i]))
            self->state[i] = 0;
    }
}

static enum ending start_afresh(struct integrator *self)
{
    self->at_switch = false;
    self->switches++;
    self->crowded =
        fabs(self->time - self->last_switch) < crawl * span_of(self) ? self->crowded + 1 : 0;
    self->last_switch = self->time;
    if (self->crowded > MOST_CROWDED)
        return ENDING_SWITCHES_PILE_UP;
    regime_rates(self->regime, self->time, self->state, self->rates);
    if (!regime_choose(self->regime, self->time, self->state))
        return ENDING_AMBIGUOUS;
    settle_zeros(self, self->rates);
    self->jumped =
        true_events_act(self->events, self->watch->touches->touched, self->time, self->state);
    if (self->events->fault)
        return ENDING_EVENT;
    for (int i = 0; i < self->system->count; i++)
        self->largest[i] = fmax(self->largest[i], fabs(self->state[i]));
    switch_watch_reset(self->watch);
    /* A jump sets off a fast transient. An implicit step would leap it, and be right only at its
     * end. */
    self->step->implicit = false;
    self->smooth_steps = 0;
    return ENDING_NONE;
}

static enum ending diagnose(const struct integrator *self)
{
    /* A pole's own time scale is that of the shortest step, give or take a logarithm; where the
     * variable stays finite, as at a vertical tangent, it is far longer. */
    double pole_scale = 1e4 * shortest_step(self);
    bool steep = false;
    for (int i = 0; i < self->system->count; i++) {
        double size = fabs(self->state[i]), rate = fabs(self->rates[i]);
        if (size == self->largest[i] && size > 0 && size < rate * pole_scale)
            return ENDING_BLOWS_UP;
        if (size > DBL_MAX * 1e-10)
            return ENDING_OVERFLOWS;
        steep |= rate * span_of(self) > 1e5 * self->largest[i];
    }
    if (steep)
        return ENDING_INFINITE_RATE;
    return self->step->faulted ? ENDING_LEAVES_DOMAIN : ENDING_STALLS;
}

/* A step of almost the least size changes next to nothing at a jump in a rate, or at a corner like
 * that of sqrt(t). At a pole it does, and the rate is far smaller just beyond. */
static bool leaps_pole(struct integrator *self, double end)
{
    double beyond = end + copysign(1e-6 * span_of(self), end - self->time);
    regime_rates(self->regime, beyond, self->state, self->direction);
    for (int i = 0; i < self->system->count; i++) {
        double change = fabs(self->trial[i] - self->state[i]);
        if (change > 1e-10 * self->largest[i] &&
            change > 100 * fabs(self->direction[i] * (end - self->time)) &&
            self->time != self->system->problem->start)
            return true;
    }
    return false;
}

/* How fast a variable at rest would move further off, for its distance, after a nudge. */
static double escape_rate(struct integrator *self, int variable, double nudge)
{
    double rest = self->trial[variable];
    self->trial[variable] += nudge;
    bool finite = ode_system_rates(self->system, self->time, self->trial, self->direction);
    self->trial[variable] = rest;
    double rate = self->direction[variable] / nudge;
    return finite ? rate * copysign(1, self->system->problem->plan.step) : 0;
}

/* y' = sqrt(y) may rest at 0, or leave at any moment. The sign is a variable that has rested for a
 * whole step, and whose rate of escape grows without bound as the nudge shrinks. */
static bool may_leave_rest(struct integrator *self)
{
    if (!self->regime->piecewise->has_edges || self->regime->slide_count)
        return false;
    for (int i = 0; i < self->system->count; i++) {
        if (self->rates[i] != 0 || self->trial[i] != self->state[i])
            continue;
        double scale = self->largest[i] > 0 ? self->largest[i] : 1;
        for (int side = -1; side <= 1; side += 2) {
            /* A millionth of the nudge triples the rate for any power below 0.92. */
            double far = escape_rate(self, i, side * 1e-7 * scale);
            if (far > 0 && escape_rate(self, i, side * 1e-13 * scale) > 3 * far)
                return true;
        }
    }
    return false;
}

static enum ending take_step(struct integrator *self)
{
    double until = self->pause, left = until - self->time, shortest = shortest_step(self);
    for (;;) {
        double size = fmax(fmin(self->size, self->longest), shortest);
        double end = size >= fabs(left) ? until : self->time + copysign(size, left);
        bool at_switch = switch_watch_ahead(self->watch, self->time, self->state, &end);
        double taken = fabs(end - self->time), error = try_step(self, end);
        double proposal =
            taken * fmin(fmax(safety * pow(error, -1.0 / 8), most_shrinking), most_growth);
        /* A step that a switch or a pause cut short says nothing against a longer one. */
        bool paused = end == until && until != self->system->problem->until;
        if (error > 1 || !(at_switch || paused))
            self->size = proposal;
        else if (paused)
            self->size = fmax(self->size, proposal);
        if (error > 1 && size > shortest && taken > shortest)
            continue;
        self->forced = error > 1 ? self->forced + 1 : 0;
        if (isinf(error) || self->forced > MOST_FORCED ||
            (taken < 1000 * shortest && leaps_pole(self, end)))
            return diagnose(self);
        enum sighting sighting =
            switch_watch_behind(self->watch, self->time, self->state, &end, self->trial);
        if (sighting == SIGHTED_TOO_LITTLE && size > shortest) {
            self->size = taken / 2;
            continue;
        }
        if (sighting == SIGHTED_SWITCH && isinf(try_step(self, end)))
            return diagnose(self);
        if (taken > crawl * span_of(self) && may_leave_rest(self))
            return ENDING_NOT_UNIQUE;
        /* An event that is due at the very end is not crossed, but must act. */
        self->at_switch =
            at_switch || sighting == SIGHTED_SWITCH || (end == until && self->events->instant);
        accept(self, end);
        if (!self->at_switch && self->events->held_from_start)
            true_events_watch_stop(self->events, self->time, self->state);
        return ENDING_NONE;
    }
}

/* Chattering about a pole in a rate takes good steps that go nowhere. */
static bool has_stalled(struct integrator *self)
{
    if (self->steps % STALL_PERIOD != 0)
        return false;
    double gone = fabs(self->time - self->system->problem->start);
    bool stalled = self->steps > 0 && fabs(self->time - self->milestone) < crawl * gone;
    self->milestone = self->time;
    return stalled;
}

bool integrator_is_done(const struct integrator *integrator)
{
    return integrator->time == integrator->system->problem->until && !integrator->at_switch;
}

bool integrator_step(struct integrator *integrator)
{
    integrator->jumped = false;
    if (integrator->events->fault)
        integrator->ending = ENDING_EVENT;
    else if (integrator->at_switch)
        integrator->ending = start_afresh(integrator);
    if (integrator->ending)
        return false;
    if (integrator->jumped || integrator->time == integrator->pause)
        return true;
    measure(integrator);
    integrator->ending = has_stalled(integrator) ? diagnose(integrator) : take_step(integrator);
    return !integrator->ending;
}

double integrator_derived(struct integrator *integrator, int position)
{
    struct regime *regime = integrator->regime;
    piecewise_evaluate(regime->piecewise, regime->branches, integrator->time, integrator->state);
    return piecewise_value(regime->piecewise, scheme_derived(regime->scheme, 0, position));
}

void integrator_move(struct integrator *integrator, int variable, double value)
{
    integrator->state[variable] = value;
    integrator->largest[variable] = fmax(integrator->largest[variable], fabs(value));
    if (integrator->regime->piecewise->switch_count) {
        regime_restart(integrator->regime, integrator->time, integrator->state);
        switch_watch_reset(integrator->watch);
    }
}
