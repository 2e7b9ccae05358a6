#include "reference/dense.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Numbers in the saved polynomials: 8 MB. */
enum { MOST_SAVED = 1 << 20 };

struct dense_step {
    size_t regime; /* its place in `regimes` */
    bool implicit;
    long events; /* that have acted by then */
};

static size_t variables_of(const struct dense *dense)
{
    return (size_t)dense->step->regime->system->count;
}

double *dense_node(const struct dense *dense, size_t index)
{
    return dense->nodes + index * (1 + variables_of(dense));
}

long dense_node_events(const struct dense *dense, size_t index)
{
    return dense->steps[index].events;
}

size_t dense_size(const struct dense *dense)
{
    return dense->count * (1 + variables_of(dense)) + dense->regimes_length;
}

static size_t keep_regime(struct dense *dense)
{
    size_t place = dense->regimes_length;
    dense->regimes_length += regime_saved_size(dense->step->regime);
    if (dense->regimes_length > dense->regimes_capacity) {
        dense->regimes_capacity = 2 * dense->regimes_length;
        dense->regimes = memory_resize(dense->regimes, dense->regimes_capacity, sizeof(double));
    }
    regime_save(dense->step->regime, dense->regimes + place);
    return place;
}

void dense_add_node(struct dense *dense, double time, const double *state, bool new_regime,
                    long events)
{
    size_t size = variables_of(dense) * sizeof *state;
    dense->nodes = memory_grow(dense->nodes, dense->count, size + sizeof time);
    dense->steps = memory_grow(dense->steps, dense->count, sizeof *dense->steps);
    size_t regime =
        new_regime || !dense->count ? keep_regime(dense) : dense->steps[dense->count - 1].regime;
    dense->steps[dense->count] = (struct dense_step){regime, dense->step->implicit, events};
    double *node = dense_node(dense, dense->count++);
    node[0] = time;
    memcpy(node + 1, state, size);
}

/* Puts the stepper back as it was for the step after a node. */
static void recall(struct dense *dense, size_t interval)
{
    const struct dense_step *step = &dense->steps[interval + 1];
    regime_restore(dense->step->regime, dense->regimes + step->regime);
    dense->step->implicit = step->implicit;
}

static size_t find_plainly(const struct dense *dense, double time)
{
    double direction = dense->step->regime->system->problem->plan.step;
    size_t low = dense->interval, high = low + 1;
    if ((dense_node(dense, low)[0] - time) * direction > 0)
        low = 0;
    if ((dense_node(dense, high)[0] - time) * direction <= 0)
        high = dense->count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if ((dense_node(dense, middle)[0] - time) * direction <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Of the time gone. An event on a variable is placed past the rounding of that variable, and makes
 * the next one as much later. */
static double lateness(const struct piecewise *piecewise)
{
    for (int i = 0; i < piecewise->switch_count; i++) {
        if (piecewise->switches[i].stateful && piecewise->switches[i].in_watches)
            return 1e-10;
    }
    return 0;
}

/* An event is placed a few roundings past its time, and yet a row at that time is after it. */
static double snap_to_event(const struct dense *dense, double time)
{
    const double rounding = 64 * DBL_EPSILON * fmax(fabs(time), fabs(dense->nodes[0])) +
                            lateness(dense->step->regime->piecewise) * fabs(time - dense->nodes[0]);
    double snapped = time;
    for (size_t node = find_plainly(dense, time) + 1;
         node < dense->count && fabs(dense_node(dense, node)[0] - time) <= rounding; node++) {
        if (dense->steps[node].events > dense->steps[node - 1].events)
            snapped = dense_node(dense, node)[0];
    }
    return snapped;
}

static size_t find_interval(const struct dense *dense, double *time)
{
    if (dense->steps[dense->count - 1].events)
        *time = snap_to_event(dense, *time);
    return find_plainly(dense, *time);
}

long dense_events_at(const struct dense *dense, double time)
{
    if (dense->count == 1)
        return dense->steps[0].events;
    size_t interval = find_interval(dense, &time);
    return dense->steps[interval + (time == dense_node(dense, interval + 1)[0])].events;
}

void dense_node_held(struct dense *dense, size_t node, double *derived)
{
    struct regime *regime = dense->step->regime;
    regime_restore(regime, dense->regimes + dense->steps[node].regime);
    for (int i = 0; i < regime->piecewise->derived_count; i++) {
        if (regime->piecewise->held[i])
            derived[i] = regime->piecewise->values[regime->piecewise->held[i]];
    }
}

void dense_held_at(struct dense *dense, double time, double *derived)
{
    dense_node_held(dense, dense->count > 1 ? find_interval(dense, &time) + 1 : 0, derived);
}

void dense_keep_fits(struct dense *dense)
{
    dense_drop_fits(dense);
    if (dense->count == 1)
        return;
    size_t size = chebyshev_saved_size(dense->polynomial);
    dense->fit_count = dense->count < MOST_SAVED / size ? dense->count : MOST_SAVED / size;
    dense->fitted = memory_alloc(dense->fit_count, sizeof *dense->fitted);
    dense->fits = memory_alloc(dense->fit_count * size, sizeof *dense->fits);
}

void dense_drop_fits(struct dense *dense)
{
    free(dense->fitted);
    free(dense->fits);
    dense->fitted = NULL;
    dense->fits = NULL;
    dense->fit_count = 0;
}

static void fit_interval(struct dense *dense, size_t interval)
{
    const double *from = dense_node(dense, interval), *to = dense_node(dense, interval + 1);
    double *saved = interval < dense->fit_count
                        ? dense->fits + interval * chebyshev_saved_size(dense->polynomial)
                        : NULL;
    recall(dense, interval);
    dense->interval = interval;
    dense->is_fitted = true;
    if (saved && dense->fitted[interval]) {
        chebyshev_restore(dense->polynomial, from[0], from + 1, to[0], saved);
        return;
    }
    chebyshev_fit(dense->polynomial, dense->step, from[0], from + 1, to[0], to + 1);
    if (saved) {
        chebyshev_save(dense->polynomial, saved);
        dense->fitted[interval] = true;
    }
}

bool dense_is_within_fit(const struct dense *dense, double time)
{
    /* Near an event, a time may be moved onto it. */
    if (!dense->is_fitted || dense->steps[dense->count - 1].events)
        return false;
    const struct path *path = &dense->polynomial->path;
    return (path->from < time && time < path->to) || (path->to < time && time < path->from);
}

void dense_at(struct dense *dense, double time, double *state)
{
    size_t bytes = variables_of(dense) * sizeof *state;
    if (dense_is_within_fit(dense, time)) {
        chebyshev_at(dense->polynomial, time, state);
        return;
    }
    if (dense->count == 1) {
        memcpy(state, dense->nodes + 1, bytes);
        return;
    }
    size_t interval = find_interval(dense, &time);
    const double *from = dense_node(dense, interval), *to = dense_node(dense, interval + 1);
    if (from[0] == to[0]) {
        memcpy(state, to + 1, bytes);
        return;
    }
    if (!dense->is_fitted || interval != dense->interval)
        fit_interval(dense, interval);
    if (time == to[0])
        memcpy(state, to + 1, bytes);
    else
        chebyshev_at(dense->polynomial, time, state);
}

/* The nearest to a node that has had just so many events. */
static size_t node_after_events(const struct dense *dense, size_t node, long events)
{
    while (node > 0 && dense->steps[node].events > events)
        node--;
    while (node + 1 < dense->count && dense->steps[node].events < events)
        node++;
    return node;
}

void dense_step_to(struct dense *dense, double time, long events, double *state)
{
    /* Of the time so far: two solutions that meet an event further apart than this disagree. */
    const double most_lag = 1e-5;
    size_t before = dense->count > 1 ? find_plainly(dense, time) : 0;
    if (before + 1 < dense->count && dense_node(dense, before + 1)[0] == time)
        before++;
    size_t node = node_after_events(dense, before, events);
    const double *from = dense_node(dense, node);
    memcpy(state, from + 1, variables_of(dense) * sizeof *state);
    /* An event may act a mere rounding after the start. */
    double so_far = fmax(fabs(time - dense->nodes[0]),
                         most_lag * fabs(dense->step->regime->system->problem->plan.step));
    if (dense->steps[before].events != events && !(fabs(time - from[0]) <= most_lag * so_far))
        state[0] = NAN;
    if (time == from[0] || node + 1 == dense->count || isnan(state[0]))
        return;
    recall(dense, node);
    if (!tight_step_take(dense->step, from[0], time - from[0], state))
        dense_at(dense, time, state);
}

void dense_free(struct dense *dense)
{
    dense_drop_fits(dense);
    free(dense->nodes);
    free(dense->steps);
    free(dense->regimes);
}
