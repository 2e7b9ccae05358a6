#include "reference/touches.h"

#include <float.h>
#include <math.h>

/* Errors that a guard must be from its level at one end of the step. A deep trough of a population
 * is near zero too, but has no such steep sides. */
static const double steep = 1000;
/* Of the span. Touches that are nearer than this are at one instant. */
static const double same_instant = 1e-10;
/* Of the span: the longest step away from a touch. */
static const double longest_leaving = 1e-4;

struct graze {
    double size;  /* the greatest of the guard's terms so far */
    double error; /* of the guard */
    double side;  /* that it has come from, having been well clear of the level; else 0 */
    double turn;  /* the time of its touch in this step, or NaN */
    bool held;    /* from when a touch is found until the guard is clear again */
};

struct touches *touches_create(struct arena *arena, struct regime *regime, struct scan *scan,
                               double tolerance)
{
    const struct problem *problem = regime->system->problem;
    size_t switches = (size_t)regime->piecewise->switch_count;
    size_t variables = (size_t)regime->system->count;
    struct touches *self = arena_alloc(arena, 1, sizeof *self);
    *self = (struct touches){.regime = regime,
                             .scan = scan,
                             .tolerance = tolerance,
                             .grazes = arena_alloc(arena, switches, sizeof(struct graze)),
                             .sought = arena_alloc(arena, switches, sizeof(bool)),
                             .touched = arena_alloc(arena, switches, sizeof(bool)),
                             .alone = arena_alloc(arena, switches, sizeof(bool)),
                             .point = arena_alloc(arena, variables, sizeof(double)),
                             .rates = arena_alloc(arena, variables, sizeof(double))};
    for (int i = 0; i < problem->events.count; i++) {
        if (problem->events.items[i]->event->kind == EVENT_WHEN)
            self->count = (int)switches;
    }
    return self;
}

/* At the start of a step. True if the guard is well clear of its level. */
static bool review(struct touches *self, int index)
{
    struct piecewise *piecewise = self->regime->piecewise;
    const struct piecewise_switch *at = &piecewise->switches[index];
    struct graze *graze = &self->grazes[index];
    double side = self->regime->sliding[index] ? 0 : self->regime->branches[index];
    double distance = fabs(piecewise_guard_now(piecewise, index));
    /* Tolerances that the errors of the steps may add up to. */
    double gathered = 10 + (double)self->steps / 10;
    graze->size = fmax(graze->size, piecewise_guard_size(piecewise, index));
    graze->error = graze->size * (at->stateful ? gathered * self->tolerance : 8 * DBL_EPSILON);
    graze->held &= distance <= 2 * graze->error;
    if (side != graze->side)
        graze->side = 0;
    if (!(distance > steep * graze->error))
        return false;
    graze->side = side;
    return true;
}

bool touches_forbid(const struct touches *touches, double step)
{
    bool leaving = false;
    for (int i = 0; i < touches->count; i++)
        leaving |= touches->touched[i];
    return leaving && fabs(step) > longest_leaving * touches->scan->span;
}

bool touches_begin(struct touches *touches, const struct chord *chord)
{
    struct regime *regime = touches->regime;
    struct piecewise *piecewise = regime->piecewise;
    bool any = false;
    if (!touches->count)
        return false;
    touches->steps++;
    piecewise_measure(piecewise, regime->branches, chord->path.from, chord->first);
    for (int i = 0; i < touches->count; i++)
        touches->sought[i] = piecewise_is_watched_level(piecewise, i) && review(touches, i);
    piecewise_evaluate(piecewise, regime->branches, chord->path.to, chord->last);
    for (int i = 0; i < touches->count; i++) {
        struct graze *graze = &touches->grazes[i];
        struct piecewise_switch *at = &piecewise->switches[i];
        bool is_steep =
            touches->sought[i] || fabs(piecewise_guard_now(piecewise, i)) > steep * graze->error;
        graze->turn = NAN;
        touches->touched[i] = false;
        touches->sought[i] = is_steep && fabs(graze->side) == 1 && (at->band == 0 || graze->held);
        if (touches->sought[i])
            at->band = -graze->error - at->margin;
        any |= touches->sought[i];
    }
    return any;
}

/* How fast the guard moves away from the level, as the run goes. */
static double retreat_at(struct touches *self, int index, const struct path *path, double time)
{
    struct regime *regime = self->regime;
    path->at(path->context, time, self->point);
    regime_rates(regime, time, self->point, self->rates);
    piecewise_evaluate(regime->piecewise, regime->branches, time, self->point);
    return piecewise_guard_rate(regime->piecewise, regime->branches, index, self->rates) *
           self->grazes[index].side * copysign(1, path->to - path->from);
}

/* The time of a touch, which may lie just past the step; or NaN. */
static double find_turn(struct touches *self, int index, const struct path *path)
{
    double error = self->grazes[index].error, step = path->to - path->from;
    struct bracket near;
    self->alone[index] = true;
    bool found = scan_find_switch(self->scan, self->regime->branches, self->alone, path, &near);
    self->alone[index] = false;
    double rate = found ? retreat_at(self, index, path, near.before) : NAN;
    if (!(rate < 0))
        return NAN;
    /* A parabola that stays within the error turns in half of this time. */
    double closing = near.before;
    double opening = closing + copysign(fmin(8 * error / -rate, fabs(step) / 4), step);
    if (!(retreat_at(self, index, path, opening) > 0))
        return NAN;
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        double middle = closing + (opening - closing) / 2;
        if (retreat_at(self, index, path, middle) < 0)
            closing = middle;
        else
            opening = middle;
    }
    return fabs(piecewise_guard_now(self->regime->piecewise, index)) <= error ? opening : NAN;
}

void touches_find(struct touches *touches, const struct path *path)
{
    for (int i = 0; i < touches->count; i++) {
        struct graze *graze = &touches->grazes[i];
        if (!touches->sought[i])
            continue;
        graze->turn = path ? find_turn(touches, i, path) : NAN;
        graze->held |= !isnan(graze->turn);
        touches->regime->piecewise->switches[i].band = 0;
    }
    touches_hold(touches);
}

bool touches_cut(struct touches *touches, double *to)
{
    double sense = copysign(1, touches->regime->system->problem->plan.step);
    double blur = same_instant * touches->scan->span;
    bool any = false;
    for (int i = 0; i < touches->count; i++) {
        if ((*to - touches->grazes[i].turn) * sense > blur)
            *to = touches->grazes[i].turn;
    }
    for (int i = 0; i < touches->count; i++) {
        touches->touched[i] = fabs(touches->grazes[i].turn - *to) <= blur;
        if (touches->touched[i])
            touches->grazes[i].side = 0;
        any |= touches->touched[i];
    }
    return any;
}

void touches_hold(struct touches *touches)
{
    for (int i = 0; i < touches->count; i++) {
        struct piecewise_switch *at = &touches->regime->piecewise->switches[i];
        if (touches->grazes[i].held) {
            at->band = 2 * touches->grazes[i].error;
            at->lingers = true;
        }
    }
}
