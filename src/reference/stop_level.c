#include "reference/stop_level.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* A solution with a regime of its own, whose switches are chosen afresh wherever it is looked at.
 */
struct view {
    struct dense *dense;
    struct regime *regime;
    struct piecewise *piecewise;
    double *derived;
    double state[MODEL_MOST_VARIABLES];
};

static struct view view_open(struct dense *dense)
{
    struct ode_system *system = dense->step->regime->system;
    struct regime *regime = regime_create(system, dense_node(dense, 0) + 1);
    size_t derived = (size_t)system->problem->model->derived_count;
    return (struct view){.dense = dense,
                         .regime = regime,
                         .piecewise = regime->piecewise,
                         .derived = arena_alloc(&regime->arena, derived, sizeof(double))};
}

static void view_close(struct view *view)
{
    regime_free(view->regime);
}

static void look_at_state(struct view *view, double time, const double *state)
{
    if (view->regime->scheme->carry_count) {
        dense_held_at(view->dense, time, view->derived);
        piecewise_hold(view->piecewise, view->derived, NULL);
    }
    piecewise_choose(view->piecewise, view->regime->branches, NULL, time, state);
}

static void look_at(struct view *view, double time)
{
    dense_at(view->dense, time, view->state);
    look_at_state(view, time, view->state);
}

static double distance_of(const struct view *view, int index)
{
    return fabs(piecewise_guard_now(view->piecewise, index));
}

static bool is_on_level(const struct view *view, int index)
{
    const struct piecewise *piecewise = view->piecewise;
    const struct piecewise_switch *at = &piecewise->switches[index];
    /* The last of a tank is not followed digit by digit. */
    double faint =
        piecewise->has_edges ? 1e-40 * piecewise->peaks[piecewise->program.nodes[at->node].a] : 0;
    /* Under a root, the last margin takes as long as the several before it. */
    double margins = piecewise->has_edges ? 64 : 4;
    return piecewise_is_watched_level(piecewise, index) &&
           distance_of(view, index) <= margins * at->margin + faint;
}

/* Whether a guard stands still, and the stop is the same on each side of it: a counter at an
 * event's level, say. It has no part in the time of the stop. */
static bool is_bystander(struct view *view, int index, double time)
{
    struct regime *regime = view->regime;
    double rates[MODEL_MOST_VARIABLES];
    look_at(view, time);
    regime_rates(regime, time, view->state, rates);
    if (piecewise_guard_rate(view->piecewise, regime->branches, index, rates) != 0)
        return false;
    int holding = 0;
    for (int side = -1; side <= 1; side++) {
        regime->branches[index] = side;
        piecewise_evaluate(view->piecewise, regime->branches, time, view->state);
        holding += piecewise_value(view->piecewise, regime->scheme->stops) == 1;
    }
    return holding == 0 || holding == 3;
}

double stop_level_blur(struct dense *dense, double time)
{
    struct view view = view_open(dense);
    int count = view.piecewise->switch_count;
    bool *met = arena_alloc(&view.regime->arena, (size_t)count, sizeof *met), blurred = false;
    double span = time - dense_node(dense, 0)[0], back = DBL_EPSILON;
    look_at(&view, time);
    for (int i = 0; i < count; i++)
        met[i] = is_on_level(&view, i);
    for (int i = 0; i < count; i++)
        blurred |= met[i] = met[i] && !is_bystander(&view, i, time);
    /* The level that brought the stop about is the last to have been met. */
    while (blurred && back < 1) {
        back = fmin(1.5 * back, 1);
        look_at(&view, time - back * span);
        for (int i = 0; i < count; i++)
            blurred &= !met[i] || is_on_level(&view, i);
    }
    view_close(&view);
    return back * fabs(span);
}

static bool is_closing(struct view *view, int index, double time)
{
    double rates[MODEL_MOST_VARIABLES];
    look_at(view, time);
    regime_rates(view->regime, time, view->state, rates);
    return piecewise_guard_rate(view->piecewise, view->regime->branches, index, rates) < 0;
}

/* Between two times the guard turns back. Where, if that is within `error` of its level and the
 * condition holds there; else NaN. */
static double find_turn(struct view *view, int index, double from, double to, double error)
{
    bool falls_first = is_closing(view, index, from);
    double least = distance_of(view, index);
    if (is_closing(view, index, to) == falls_first)
        return NAN;
    least = fmin(least, distance_of(view, index));
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        double middle = from + (to - from) / 2;
        if (is_closing(view, index, middle) == falls_first)
            from = middle;
        else
            to = middle;
    }
    /* A deep trough of a population is near zero too, but has no such steep sides. */
    if (!(distance_of(view, index) <= error && least > 1000 * error))
        return NAN;
    view->regime->branches[index] = 0;
    piecewise_evaluate(view->piecewise, view->regime->branches, to, view->state);
    return piecewise_value(view->piecewise, view->regime->scheme->stops) == 1 ? to : NAN;
}

static double find_touch_of(struct view *view, int index, double until, double tolerance)
{
    const struct dense *dense = view->dense;
    double sense = until - dense_node(dense, 0)[0], size = 0;
    double before = NAN, middle = NAN;
    for (size_t i = 0; i < dense->count; i++) {
        const double *node = dense_node(dense, i);
        if ((node[0] - until) * sense > 0)
            break;
        look_at_state(view, node[0], node + 1);
        double after = distance_of(view, index);
        size = fmax(size, piecewise_guard_size(view->piecewise, index));
        if (middle < before && middle <= after && middle < 0.9 * fmax(before, after)) {
            double touch =
                find_turn(view, index, dense_node(dense, i - 2)[0], node[0], 10 * tolerance * size);
            if (!isnan(touch))
                return touch;
        }
        before = middle;
        middle = after;
    }
    return NAN;
}

double stop_level_find_touch(struct dense *dense, double until, double tolerance)
{
    struct view view = view_open(dense);
    double first = NAN;
    for (int i = 0; i < view.piecewise->switch_count; i++) {
        double touch = piecewise_is_watched_level(view.piecewise, i)
                           ? find_touch_of(&view, i, until, tolerance)
                           : NAN;
        if (!isnan(touch))
            first = until = touch;
    }
    view_close(&view);
    return first;
}

bool stop_level_is_within_rounding(const struct problem *problem, const double *row)
{
    struct ode_system *system = ode_system_create(problem);
    struct regime *regime = regime_create(system, row + 1);
    struct piecewise *piecewise = regime->piecewise;
    piecewise_hold(piecewise, row + 1 + system->count, NULL);
    piecewise_choose(piecewise, regime->branches, NULL, row[0], row + 1);
    bool within = false;
    for (int i = 0; i < piecewise->switch_count; i++) {
        double distance = fabs(piecewise_guard_now(piecewise, i));
        /* A table takes a difference of 1e-12 for none, and a step may close most of a gap. */
        within |= piecewise_is_watched_level(piecewise, i) && piecewise->switches[i].stateful &&
                  distance > 0 && distance <= 1e-10 * piecewise_guard_size(piecewise, i) + 1e-290;
    }
    regime_free(regime);
    ode_system_free(system);
    return within;
}
