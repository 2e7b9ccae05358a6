#include "reference/switch_watch.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GRIP_SAMPLES = 16 };
/* Of the span. A slide that only touches its limit would have the steps shrink without end. */
static const double finest_grip = 1e-9;

struct switch_watch *switch_watch_create(struct tight_step *step, double tolerance)
{
    struct regime *regime = step->regime;
    const struct problem *problem = regime->system->problem;
    struct switch_watch *self = memory_alloc(1, sizeof *self);
    *self = (struct switch_watch){
        .step = step,
        .regime = regime,
        .scan = scan_create(regime->piecewise, fabs(problem->until - problem->start))};
    self->polynomial = chebyshev_create(&self->arena, regime->system->count);
    self->touches = touches_create(&self->arena, regime, self->scan, tolerance);
    size_t switches = (size_t)regime->piecewise->switch_count;
    self->on_time = arena_alloc(&self->arena, switches, sizeof(bool));
    self->on_state = arena_alloc(&self->arena, switches, sizeof(bool));
    double **arrays[] = {&self->point, &self->rates, &self->end_rates, &self->curvature};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&self->arena, (size_t)regime->system->count, sizeof(double));
    switch_watch_reset(self);
    return self;
}

void switch_watch_free(struct switch_watch *watch)
{
    if (!watch)
        return;
    scan_free(watch->scan);
    arena_free(&watch->arena);
    free(watch);
}

void switch_watch_reset(struct switch_watch *watch)
{
    const struct piecewise *piecewise = watch->regime->piecewise;
    watch->any_on_time = watch->any_on_state = false;
    for (int i = 0; i < piecewise->switch_count; i++) {
        watch->on_time[i] = !piecewise->switches[i].stateful;
        watch->on_state[i] = piecewise->switches[i].stateful && !watch->regime->sliding[i];
        watch->any_on_time |= watch->on_time[i];
        watch->any_on_state |= watch->on_state[i];
    }
}

bool switch_watch_ahead(struct switch_watch *watch, double from, const double *state, double *to)
{
    struct chord chord;
    struct bracket found;
    chord_set(&chord, from, state, *to, state, watch->regime->system->count);
    if (!watch->any_on_time || !scan_find_switch(watch->scan, watch->regime->branches,
                                                 watch->on_time, &chord.path, &found))
        return false;
    *to = found.after;
    return true;
}

/* A cheap first look, which saves fitting a polynomial to most steps. */
static bool may_cross(struct switch_watch *self, struct chord chord, const bool *watched)
{
    double size = chord.path.to - chord.path.from;
    regime_rates(self->regime, chord.path.from, chord.first, self->rates);
    regime_rates(self->regime, chord.path.to, chord.last, self->end_rates);
    for (int i = 0; i < chord.count; i++) {
        double slope = (chord.last[i] - chord.first[i]) / size;
        /* The cubic with these end slopes bends by at most 6 of this; the rest is for safety. */
        self->curvature[i] =
            12 * fmax(fabs(self->rates[i] - slope), fabs(self->end_rates[i] - slope)) / fabs(size);
    }
    chord.path.curvature = self->curvature;
    return scan_may_cross(self->scan, self->regime->branches, watched, &chord.path);
}

static double grip_at(struct switch_watch *self, double time)
{
    chebyshev_at(self->polynomial, time, self->point);
    regime_rates(self->regime, time, self->point, self->rates);
    return regime_grip(self->regime);
}

/* By bisection, between a time that grips and one that does not. */
static double find_slip(struct switch_watch *self, double gripping, double slipping)
{
    while (fabs(slipping - gripping) > DBL_EPSILON * fmax(fabs(slipping), self->scan->span)) {
        double middle = gripping + (slipping - gripping) / 2;
        if (grip_at(self, middle) < 0)
            slipping = middle;
        else
            gripping = middle;
    }
    return slipping;
}

/* While a block is stuck nothing moves, so the error control sees nothing of the force on it. The
 * samples must therefore follow the grip closely enough that it cannot fail between them. */
static enum sighting watch_slides(struct switch_watch *self, double from, double *to)
{
    double grips[GRIP_SAMPLES + 1], spacing = (*to - from) / GRIP_SAMPLES, previous = from;
    grips[0] = grip_at(self, from);
    for (int i = 1; i <= GRIP_SAMPLES; i++) {
        double time = i == GRIP_SAMPLES ? *to : from + i * spacing;
        grips[i] = grip_at(self, time);
        if (grips[i] < 0) {
            *to = find_slip(self, previous, time);
            return SIGHTED_SWITCH;
        }
        if (i > 1 && fabs(spacing) > finest_grip * self->scan->span &&
            grips[i] - 2 * grips[i - 1] + grips[i - 2] > grips[i - 1])
            return SIGHTED_TOO_LITTLE;
        previous = time;
    }
    return SIGHTED_NOTHING;
}

/* The polynomial is a few roundings off a real step, which must itself end past the switch. */
static double step_past(struct switch_watch *self, double from, const double *first, double guess,
                        double to)
{
    enum { MOST_NUDGES = 12 };
    double nudge = copysign(DBL_EPSILON * fmax(fabs(guess), fabs(to - from)), to - from),
           end = guess;
    for (int i = 0; i < MOST_NUDGES && (to - end) * nudge > 0; i++) {
        memcpy(self->point, first, (size_t)self->regime->system->count * sizeof *first);
        if (!tight_step_take(self->step, from, end - from, self->point) ||
            scan_is_crossed(self->scan, self->regime->branches, self->on_state, end, self->point))
            return end;
        end = guess + nudge;
        nudge *= 4;
    }
    return (to - end) * nudge > 0 ? end : to;
}

/* True if it has fitted the polynomial to the step. */
static bool seek_touches(struct switch_watch *self, const struct chord *chord)
{
    if (!touches_begin(self->touches, chord))
        return false;
    bool near = may_cross(self, *chord, self->touches->sought);
    if (near)
        chebyshev_fit(self->polynomial, self->step, chord->path.from, chord->first, chord->path.to,
                      chord->last);
    touches_find(self->touches, near ? &self->polynomial->path : NULL);
    return near;
}

enum sighting switch_watch_behind(struct switch_watch *watch, double from, const double *first,
                                  double *to, const double *last)
{
    struct regime *regime = watch->regime;
    struct chord chord;
    chord_set(&chord, from, first, *to, last, regime->system->count);
    if (touches_forbid(watch->touches, *to - from) ||
        scan_hides_pulse(watch->scan, regime->branches, &chord.path))
        return SIGHTED_TOO_LITTLE;
    bool fitted = seek_touches(watch, &chord);
    bool near_switch = watch->any_on_state && may_cross(watch, chord, watch->on_state);
    if (!fitted && !near_switch && !regime->slide_count)
        return SIGHTED_NOTHING;
    if (!fitted)
        chebyshev_fit(watch->polynomial, watch->step, from, first, *to, last);
    struct bracket found;
    bool crossed = near_switch && scan_find_switch(watch->scan, regime->branches, watch->on_state,
                                                   &watch->polynomial->path, &found);
    if (crossed)
        *to = step_past(watch, from, first, found.after, *to);
    enum sighting slide = regime->slide_count ? watch_slides(watch, from, to) : SIGHTED_NOTHING;
    if (slide == SIGHTED_TOO_LITTLE)
        return slide;
    return touches_cut(watch->touches, to) || crossed ? SIGHTED_SWITCH : slide;
}
