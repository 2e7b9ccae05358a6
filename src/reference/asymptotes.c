#include "reference/asymptotes.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NEWTON_STEPS = 4 };

/* Of the farthest that a guard has been from zero. One that is further off is not studied. */
static const double near = 1e-2;
/* Of that too. The integrator does not follow a smaller value digit by digit. */
static const double vanished = 1e-30;
/* Tolerances that the error of a guard may add up to. */
static const double gathered = 30;
/* Bands. A guard that is nearer zero has too few digits to show how it falls. */
static const double clear = 10;
/* While a guard falls by the first factor, its pace may grow by the second. Where the rate goes
 * with a power of the guard, that allows one from 0.88 up, and so also exp(-t^2). */
static const double window = 30, most_quickening = 1.5;

/* A guard's way to zero. Its pace is the rate that it would have on the level, over its distance.
 */
struct approach {
    double side;    /* the branch that it is on */
    double peak;    /* its greatest distance */
    double start;   /* its distance as the present window opened; 0 if none has */
    double pace;    /* the greatest in this window */
    double limit;   /* the greatest in the window before; 0 if there was none */
    bool tends;     /* it cannot get there as things stand */
    bool arrived;   /* it is so near that it can be said to tend there */
    int departures; /* times that it has come so near, and been taken away again */
};

struct asymptotes {
    struct regime *regime;
    double tolerance;
    struct approach *approaches; /* by switch */
    double *point, *gradient, *rates, *unit;
    double *branches;
};

/* A guard at some point. Its rate is positive towards the side that the solution is on. */
struct reading {
    double guard, size, rate, rounding;
};

struct asymptotes *asymptotes_create(struct arena *arena, struct regime *regime, double tolerance)
{
    struct asymptotes *self = arena_alloc(arena, 1, sizeof *self);
    size_t switches = (size_t)regime->piecewise->switch_count;
    *self = (struct asymptotes){.regime = regime,
                                .tolerance = tolerance,
                                .approaches = arena_alloc(arena, switches, sizeof(struct approach)),
                                .branches = arena_alloc(arena, switches, sizeof(double))};
    double **arrays[] = {&self->point, &self->gradient, &self->rates, &self->unit};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(arena, (size_t)regime->system->count, sizeof(double));
    return self;
}

static void find_gradient(struct asymptotes *self, int index)
{
    struct regime *regime = self->regime;
    double by_time = piecewise_guard_rate(regime->piecewise, regime->branches, index, self->unit);
    for (int i = 0; i < regime->system->count; i++) {
        self->unit[i] = 1;
        self->gradient[i] =
            piecewise_guard_rate(regime->piecewise, regime->branches, index, self->unit) - by_time;
        self->unit[i] = 0;
    }
    regime->passes += regime->system->count;
}

static struct reading read_at(struct asymptotes *self, int index, double time, const double *state)
{
    struct regime *regime = self->regime;
    struct piecewise *piecewise = regime->piecewise;
    bool finite = regime_rates(regime, time, state, self->rates);
    piecewise_measure(piecewise, regime->branches, time, state);
    double rate = piecewise_guard_rate(piecewise, regime->branches, index, self->rates);
    double sense = self->approaches[index].side * copysign(1, regime->system->problem->plan.step);
    struct reading reading = {.guard = piecewise_guard_now(piecewise, index),
                              .size = piecewise_guard_size(piecewise, index),
                              .rate = finite ? sense * rate : NAN};
    for (int i = 0; i < regime->system->count; i++)
        reading.rounding +=
            4 * DBL_EPSILON * fabs(self->gradient[i]) * piecewise->sizes[piecewise->rates[i]];
    return reading;
}

/* Moves `point` along the gradient until the guard has this value, and reads it there. The rate is
 * NaN if it does not get there. */
static struct reading read_moved(struct asymptotes *self, int index, double time, double target)
{
    struct regime *regime = self->regime;
    double square = 0;
    for (int i = 0; i < regime->system->count; i++)
        square += self->gradient[i] * self->gradient[i];
    for (int step = 0; step < NEWTON_STEPS; step++) {
        piecewise_evaluate(regime->piecewise, regime->branches, time, self->point);
        double miss = piecewise_guard_now(regime->piecewise, index) - target;
        for (int i = 0; i < regime->system->count; i++)
            self->point[i] -= miss * self->gradient[i] / square;
        regime->passes++;
    }
    struct reading reading = read_at(self, index, time, self->point);
    if (!(fabs(reading.guard - target) <= 1e-6 * fabs(target) + 4 * DBL_EPSILON * reading.size))
        reading.rate = NAN;
    return reading;
}

/* The level is at `point`, and the guard stands still on it. So it is reached only if the rate
 * falls off more slowly than the distance, which two points close by will tell. */
static void judge_invariant(struct asymptotes *self, int index, double time, struct reading level,
                            double distance)
{
    struct approach *approach = &self->approaches[index];
    double least = approach->side * (1e-9 * level.size + vanished * approach->peak);
    struct reading inner = read_moved(self, index, time, least);
    struct reading outer = read_moved(self, index, time, 1000 * least);
    double pace = (fabs(outer.rate) + outer.rounding) / fabs(outer.guard);
    approach->tends = (fabs(inner.rate) - inner.rounding) / fabs(inner.guard) <= 1.01 * pace;
    approach->limit = pace;
    approach->arrived = inner.rate <= inner.rounding && outer.rate <= outer.rounding &&
                        distance <= 1e-6 * approach->peak + 1e-9 * level.size;
}

/* Whether the solution swings as it dies away at about this pace. It then crosses a level through
 * its resting point, even if that takes until nothing of it is left to see. */
static bool spirals(struct asymptotes *self, double time, const double *state, double pace)
{
    struct regime *regime = self->regime;
    size_t count = (size_t)regime->system->count;
    if (count < 2 || regime->slide_count)
        return false;
    double *jacobian = memory_alloc(count * (count + 2), sizeof *jacobian);
    double *parts = jacobian + count * count;
    regime_jacobian(regime, time, state, jacobian, NULL);
    bool known = ode_system_eigenvalues(regime->system, jacobian, true, parts), found = false;
    for (size_t i = 0; known && i < count; i++) {
        double decay = fabs(parts[2 * i]), swing = fabs(parts[2 * i + 1]);
        /* Rounding splits a repeated eigenvalue by a root of the last digit. */
        found |= swing > 1e-4 * decay && decay > pace / 3 && decay < 3 * pace;
    }
    free(jacobian);
    return found;
}

/* The guard would not stand still on the level, but what drives it may be dying away along with it,
 * as for y' = exp(-t) or an overdamped spring. Then its pace stays bounded. */
static void follow_pace(struct approach *approach, double distance, double pace)
{
    approach->pace = fmax(approach->pace, pace);
    if (!(pace <= 2 * most_quickening * approach->limit))
        approach->tends = false;
    if (approach->start == 0)
        approach->start = distance;
    if (distance > approach->start / window)
        return;
    approach->tends = approach->limit > 0 && approach->pace <= most_quickening * approach->limit;
    approach->limit = approach->pace;
    approach->pace = pace;
    approach->start = distance;
}

/* For a guard that is near zero. Returns how near it may be by the solution's error alone. */
static double study(struct asymptotes *self, int index, double time, const double *state)
{
    struct approach *approach = &self->approaches[index];
    find_gradient(self, index);
    struct reading here = read_at(self, index, time, state);
    double distance = fabs(here.guard);
    double band = gathered * self->tolerance * (here.size + vanished * approach->peak);
    memcpy(self->point, state, (size_t)self->regime->system->count * sizeof *state);
    struct reading level = read_moved(self, index, time, 0);
    if (fabs(level.rate) <= level.rounding) {
        judge_invariant(self, index, time, level, distance);
        return band;
    }
    /* A guard like x^2 or exp(-t) has no level that a point can be put on. */
    bool has_level = !isnan(level.rate);
    double rate = has_level ? level.rate : here.rate;
    if (distance > clear * band) {
        follow_pace(approach, distance, fabs(rate) / distance);
        if (approach->tends && has_level && spirals(self, time, state, approach->limit))
            approach->tends = false;
    } else if (-rate > 1000 * approach->limit * band) {
        approach->tends = false; /* something new drives it over */
    }
    approach->arrived = distance <= fmax(band, self->tolerance * approach->peak);
    return band;
}

static void watch_switch(struct asymptotes *self, int index, double time, const double *state)
{
    struct regime *regime = self->regime;
    struct piecewise *piecewise = regime->piecewise;
    struct approach *approach = &self->approaches[index];
    double distance = fabs(piecewise_guard_now(piecewise, index)), band = 0;
    double side = regime->sliding[index] ? 0 : regime->branches[index];
    if (isfinite(distance))
        approach->peak = fmax(approach->peak, distance);
    /* A solution may also start close to its level. */
    bool is_near =
        distance <= near * fmax(approach->peak, near * piecewise_guard_size(piecewise, index));
    if (!is_near || side != approach->side)
        *approach = (struct approach){.side = side,
                                      .peak = approach->peak,
                                      .departures = approach->departures + approach->arrived};
    if (is_near && fabs(side) == 1) {
        band = study(self, index, time, state);
        piecewise_measure(piecewise, regime->branches, time, state);
    }
    piecewise->switches[index].band = approach->tends ? band + DBL_MIN : 0;
    piecewise->switches[index].lingers = approach->tends && distance <= band + DBL_MIN;
}

void asymptotes_watch(struct asymptotes *asymptotes, double time, const double *state)
{
    struct regime *regime = asymptotes->regime;
    if (!regime->scheme->stops && !regime->scheme->event_count)
        return;
    piecewise_evaluate(regime->piecewise, regime->branches, time, state);
    for (int i = 0; i < regime->piecewise->switch_count; i++) {
        if (piecewise_is_watched_level(regime->piecewise, i))
            watch_switch(asymptotes, i, time, state);
    }
}

/* With each switch that has arrived on its own side (1), on its level (0) or beyond it (-1). */
static bool holds_on(struct asymptotes *self, int side, int slot, double time, const double *state)
{
    struct regime *regime = self->regime;
    for (int i = 0; i < regime->piecewise->switch_count; i++) {
        const struct approach *approach = &self->approaches[i];
        /* A drug that all but clears between its doses does not tend to zero. */
        bool stays = approach->tends && approach->arrived && approach->departures < 2;
        self->branches[i] = stays ? side * approach->side : regime->branches[i];
    }
    piecewise_evaluate(regime->piecewise, self->branches, time, state);
    return piecewise_value(regime->piecewise, slot) == 1;
}

/* As for `at 50`, or `t > 60` in a rate, which may yet bring the solution over. */
static bool has_set_time_ahead(struct asymptotes *self, double time, const double *state)
{
    const double far = 1e6; /* times the time so far */
    struct regime *regime = self->regime;
    struct piecewise *piecewise = regime->piecewise;
    piecewise_evaluate(piecewise, regime->branches,
                       time + far * (time - regime->system->problem->start), state);
    for (int i = 0; i < piecewise->switch_count; i++) {
        const struct piecewise_switch *at = &piecewise->switches[i];
        if (!at->stateful && piecewise->program.nodes[at->node].builtin->switching == SWITCH_SIDE &&
            piecewise_is_crossed(piecewise, regime->branches, i))
            return true;
    }
    return false;
}

bool asymptotes_bar(struct asymptotes *asymptotes, int slot, double time, const double *state)
{
    return !has_set_time_ahead(asymptotes, time, state) &&
           !holds_on(asymptotes, 1, slot, time, state) &&
           (holds_on(asymptotes, 0, slot, time, state) ||
            holds_on(asymptotes, -1, slot, time, state));
}
