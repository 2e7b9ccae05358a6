#include "run/problem/exact_ends.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/problem/exact_point.h"

/* Values of a formula that may be worked out: some tens of milliseconds. */
enum { MOST_VALUES = 200000 };
/* Of the time's own size: the longest stride, the shortest, and how near two times are the same. */
static const double longest = 0.01, shortest = 1e-13, blur = 1e-10;
/* Of a formula's change over a stride: how far its middle may lie from the cubic's. */
static const double smoothness = 1e-3;
/* A formula that is merely a good approximation leaves its equation by degrees. One that stops
 * being the solution had no more than `sudden` of the allowed mismatch, `earlier` of the way. */
static const double earlier = 0.9, sudden = 0.01;
/* Of its size: a variable that an event leaves this near its formula is still on it. */
static const double same_value = 1e-6;

struct walk {
    const struct problem *problem;
    struct exact_point *point;
    struct exact_end *ends;
    int count;
    double direction;
    double *counts;   /* by event, as in struct event */
    bool *has_rate;   /* by variable: its equation has given a number */
    bool has_changed; /* an event has acted, so the equations may differ from those before */
    long values;
};

static double size_of_time(const struct walk *self, double time)
{
    const struct problem *problem = self->problem;
    return fmax(fabs(time), fabs(time - problem->start)) + fabs(problem->plan.step);
}

static double shifted(const struct walk *self, double time, double fraction)
{
    return time + self->direction * fraction * size_of_time(self, time);
}

static bool is_followed(const struct walk *self, int variable)
{
    return self->ends[variable].ending == EXACT_HOLDS && exact_is_known(self->problem, variable);
}

static struct dual formula_at(struct walk *self, int variable, double time)
{
    self->values++;
    return exact_point_formula(self->point, variable, time);
}

static void move_to(struct walk *self, double time)
{
    self->values += 2L * self->count;
    exact_point_move(self->point, time);
}

static bool is_smooth(struct walk *self, int variable, double from, double to)
{
    if (!self->problem->exact[variable] || !is_followed(self, variable))
        return true;
    struct dual a = formula_at(self, variable, from), b = formula_at(self, variable, to),
                middle = formula_at(self, variable, (from + to) / 2);
    double cubic = (a.value + b.value) / 2 + (to - from) * (a.slope - b.slope) / 8,
           change = fabs(to - from) * (fabs(a.slope) + fabs(b.slope));
    return fabs(middle.value - cubic) <=
           smoothness * change + 8 * DBL_EPSILON * fmin(a.size, b.size) + DBL_MIN;
}

/* Each thousandfold approach to a pole adds at least about as much as the one before, even for a
 * logarithm. Towards a corner, a cusp or a jump it adds far less. */
static bool is_at_pole(struct walk *self, int variable, double time)
{
    struct dual here = formula_at(self, variable, time),
                near = formula_at(self, variable, shifted(self, time, -1e3 * shortest)),
                far = formula_at(self, variable, shifted(self, time, -1e6 * shortest));
    double before = fabs(near.value - far.value);
    return before > 1e3 * DBL_EPSILON * far.size && fabs(here.value - near.value) > before / 2;
}

/* For a stride that cannot be made shorter. */
static void cross_rough_spot(struct walk *self, int variable, double from, double to)
{
    if (is_at_pole(self, variable, from)) {
        self->ends[variable] = (struct exact_end){EXACT_BLOWS_UP, shifted(self, from, -shortest)};
    } else if (!isfinite(formula_at(self, variable, shifted(self, to, blur)).value)) {
        /* One that overflows, or never had a value, has not left the solution. */
        struct dual last = formula_at(self, variable, from);
        self->ends[variable] = self->point->out_of_range || !(last.size < sqrt(DBL_MAX))
                                   ? (struct exact_end){EXACT_DOUBTED, NAN}
                                   : (struct exact_end){EXACT_DEPARTS, shifted(self, to, blur)};
    }
}

/* The end of the next stride, which is halved until every formula is smooth over it. */
static double take_stride(struct walk *self, double from, double stride)
{
    const struct problem *problem = self->problem;
    double least = shortest * size_of_time(self, from);
    /* A row at the very end may lie on a pole, so the walk goes a little further. */
    double left = fabs(shifted(self, problem->until, blur) - from);
    stride = fmin(fmax(stride, least), left);
    for (int i = 0; i < self->count; i++) {
        bool smooth;
        while (!(smooth = is_smooth(self, i, from, from + self->direction * stride)) &&
               stride > least)
            stride /= 2;
        if (!smooth)
            cross_rough_spot(self, i, from, from + self->direction * stride);
    }
    return from + self->direction * stride;
}

/* An equation that gave a number, and now gives none, has been taken outside its domain. */
static bool mismatches(const struct walk *self, int variable)
{
    double mismatch = exact_point_mismatch(self->point, variable);
    return mismatch > 1 ||
           (isnan(mismatch) && self->has_rate[variable] && !self->point->out_of_range);
}

static bool is_due(const struct walk *self, int event)
{
    return exact_point_evaluate(self->point, self->problem->events.items[event]->event->count) >
           self->counts[event];
}

static bool has_news(struct walk *self, double time)
{
    move_to(self, time);
    for (int i = 0; i < self->problem->events.count; i++) {
        if (is_due(self, i))
            return true;
    }
    for (int i = 0; i < self->count; i++) {
        if (is_followed(self, i) && mismatches(self, i))
            return true;
    }
    return false;
}

static void assign(struct walk *self, const struct statement *event, double time)
{
    const struct model *model = self->problem->model;
    for (int i = 1; i <= event->event->assignment_count; i++) {
        const struct symbol *symbol = &model->symbols[event[i].symbol];
        double value = exact_point_evaluate(self->point, event[i].expr);
        if (symbol->kind != SYMBOL_VARIABLE) {
            self->point->symbols[event[i].symbol] = dual_of(value);
            continue;
        }
        struct dual after = self->point->claims[symbol->position];
        if (self->ends[symbol->position].ending == EXACT_HOLDS &&
            !(fabs(value - after.value) <= same_value * after.size))
            self->ends[symbol->position] = (struct exact_end){EXACT_DEPARTS, time};
    }
}

/* The events that fall due between two times act on the values before, and the formulas must give
 * the outcome after. False if there are none. */
static bool act(struct walk *self, double before, double after)
{
    const struct events *events = &self->problem->events;
    bool acted = false;
    for (int i = 0; i < events->count; i++) {
        move_to(self, after);
        if (!is_due(self, i))
            continue;
        struct dual claims[MODEL_MOST_VARIABLES];
        size_t size = (size_t)self->count * sizeof *claims;
        memcpy(claims, self->point->claims, size);
        move_to(self, before);
        memcpy(self->point->claims, claims, size);
        assign(self, events->items[i], before);
        acted = true;
    }
    return acted;
}

static void judge_mismatch(struct walk *self, int variable, double time)
{
    double start = self->problem->start;
    /* At a corner or a pole, a slope can be wrong for a moment. */
    move_to(self, shifted(self, time, longest / 10));
    if (!mismatches(self, variable))
        return;
    move_to(self, start + earlier * (time - start));
    bool was_right =
        self->has_rate[variable] && exact_point_mismatch(self->point, variable) < sudden;
    self->ends[variable] = was_right || self->has_changed ? (struct exact_end){EXACT_DEPARTS, time}
                                                          : (struct exact_end){EXACT_DOUBTED, NAN};
}

/* Deals with the first news between two times, and returns the time just after it. */
static double meet_news(struct walk *self, double from, double to)
{
    double whole = to;
    while (fabs(to - from) > shortest * size_of_time(self, from)) {
        double middle = (from + to) / 2;
        *(has_news(self, middle) ? &to : &from) = middle;
    }
    double after = shifted(self, to, blur), next = whole;
    if (act(self, shifted(self, from, -blur), after)) {
        self->has_changed = true;
        next = after;
    }
    for (int i = 0; i < self->count; i++) {
        move_to(self, after);
        if (is_followed(self, i) && mismatches(self, i))
            judge_mismatch(self, i, after);
        if (self->ends[i].time == after)
            next = after;
    }
    return next;
}

static void arrive(struct walk *self, double time)
{
    const struct events *events = &self->problem->events;
    move_to(self, time);
    for (int i = 0; i < events->count; i++)
        self->counts[i] = exact_point_evaluate(self->point, events->items[i]->event->count);
    for (int i = 0; i < self->count; i++)
        self->has_rate[i] |= is_followed(self, i) && exact_point_mismatch(self->point, i) <= 1;
}

static bool follows_any(const struct walk *self)
{
    for (int i = 0; i < self->count; i++) {
        if (is_followed(self, i))
            return true;
    }
    return false;
}

static void walk_span(struct walk *self)
{
    const struct problem *problem = self->problem;
    /* It keeps off round numbers, where corners lie. */
    double time = problem->start, stride = M_1_PI * longest * fabs(problem->plan.step);
    move_to(self, time);
    for (int i = 0; i < problem->events.count; i++)
        self->counts[i] =
            exact_point_evaluate(self->point, problem->events.items[i]->event->count_before);
    for (int i = 0; i < self->count; i++) {
        if (is_followed(self, i) && !exact_point_starts_right(self->point, i))
            self->ends[i].ending = EXACT_DOUBTED;
    }
    while ((time - problem->until) * self->direction <= 0 && follows_any(self) &&
           self->values < MOST_VALUES) {
        double next = take_stride(self, time, stride);
        stride = fmin(2 * fabs(next - time),
                      longest * (fabs(next - problem->start) + 10 * fabs(problem->plan.step)));
        time = has_news(self, next) ? meet_news(self, time, next) : next;
        arrive(self, time);
    }
    for (int i = 0; self->values >= MOST_VALUES && i < self->count; i++) {
        if (is_followed(self, i))
            self->ends[i].ending = EXACT_DOUBTED;
    }
}

/* A formula cannot outlast one that its equation reads. */
static void pass_on(const struct problem *problem, struct exact_end *ends)
{
    const struct model *model = problem->model;
    bool *used = memory_alloc((size_t)model->symbol_count, sizeof *used);
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < model->variable_count; i++) {
            memset(used, 0, (size_t)model->symbol_count * sizeof *used);
            model_mark_uses(model, model->variables[i].equation, used);
            for (int j = 0; j < model->variable_count; j++) {
                bool reads = used[model->variables[j].symbol] ||
                             model->variables[j].equation == model->variables[i].equation;
                if (!reads || isnan(ends[j].time) || ends[i].ending == EXACT_DOUBTED ||
                    ends[i].ending == EXACT_BLOWS_UP ||
                    (ends[i].time - ends[j].time) * problem->plan.step <= 0)
                    continue;
                ends[i] = (struct exact_end){EXACT_DEPARTS, ends[j].time};
                changed = true;
            }
        }
    }
    free(used);
}

struct exact_end *exact_ends_find(const struct problem *problem)
{
    int count = problem->model->variable_count;
    double counts[MODEL_MOST_EVENTS];
    bool has_rate[MODEL_MOST_VARIABLES] = {false};
    struct walk walk = {.problem = problem,
                        .ends = memory_alloc((size_t)count, sizeof *walk.ends),
                        .count = count,
                        .direction = copysign(1, problem->plan.step),
                        .counts = counts,
                        .has_rate = has_rate};
    for (int i = 0; i < count; i++)
        walk.ends[i].time = NAN;
    if (!follows_any(&walk))
        return walk.ends;
    walk.point = exact_point_create(problem);
    walk_span(&walk);
    exact_point_free(walk.point);
    pass_on(problem, walk.ends);
    return walk.ends;
}

bool exact_end_is_passed(const struct problem *problem, struct exact_end end, double time)
{
    return (time - end.time) * problem->plan.step > 0;
}
