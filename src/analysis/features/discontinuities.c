#include "analysis/features/discontinuities.h"

#include <math.h>
#include <stdlib.h>

#include "base/range.h"
#include "machine/program.h"

/* Each zoom narrows the view fourfold, so the last is still well above the rounding of a time. */
enum { PARTS = 8, ZOOMS = 14, HALVINGS = 36 };
/* What is continuous varies by less than this fraction of what it did, once the view is narrow. */
static const double closed = 1e-3;

static bool may_have_pole(const struct node *nodes, const struct node *node)
{
    const struct node *second = &nodes[node->b];
    if (node->operation == OPERATION_DIVIDE)
        return second->operation != OPERATION_CONSTANT;
    if (node->builtin)
        return node->builtin->shape == SHAPE_IRREGULAR || node->builtin->domain;
    return node->operation == OPERATION_CALL_TWO &&
           (second->operation != OPERATION_CONSTANT || second->constant < 0);
}

struct discontinuities *discontinuities_create(const struct problem *problem)
{
    struct discontinuities *self = memory_alloc(1, sizeof *self);
    self->system = ode_system_create(problem);
    struct program program = program_compile_as_typed(self->system->scheme);
    for (const struct node *node = program.nodes; node < program.nodes + program.count; node++) {
        self->has_switches |= node->builtin && node->builtin->switching != SWITCH_NONE;
        self->has_jumps |= node->builtin && builtin_jumps(node->builtin);
        self->may_have_poles |= may_have_pole(program.nodes, node);
    }
    program_free(&program);
    return self;
}

void discontinuities_free(struct discontinuities *discontinuities)
{
    if (!discontinuities)
        return;
    ode_system_free(discontinuities->system);
    free(discontinuities);
}

/* A derived quantity, or a variable's rate, at a position that counts the window's rows from 0. It
 * leaves the time in place[0]. */
static double value_at(struct discontinuities *self, const double *window, int series,
                       double position)
{
    struct ode_system *system = self->system;
    ptrdiff_t width = 1 + model_series_count(system->problem->model),
              row = (ptrdiff_t)fmin(position, DISCONTINUITY_ROWS - 2);
    const double *from = window + row * width, *to = from + width;
    double fraction = position - (double)row;
    for (int i = 0; i <= system->count; i++)
        self->place[i] = fraction == 1 ? to[i] : from[i] + fraction * (to[i] - from[i]);
    ode_system_rates(system, self->place[0], self->place + 1, self->rates);
    if (series < system->count)
        return self->rates[series];
    return machine_value(system->machine,
                         scheme_derived(system->scheme, 0, series - system->count));
}

/* Zooms in on the highest value. At a pole the values beside it go on rising; at a peak, a corner
 * or a jump they come to rest. */
double discontinuities_find_pole(struct discontinuities *discontinuities, const double *window,
                                 int series, int sign)
{
    if (!discontinuities->may_have_poles)
        return NAN;
    double from = 0, to = DISCONTINUITY_ROWS - 1, first_spread = 0, shoulders[ZOOMS];
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
        double values[PARTS + 1], part = (to - from) / PARTS;
        struct range range = range_empty();
        int best = 0;
        for (int i = 0; i <= PARTS; i++) {
            double value = value_at(discontinuities, window, series, from + i * part);
            values[i] = series < discontinuities->system->count ? fabs(value) : sign * value;
            range_include(&range, values[i]);
            if (values[i] > values[best] || isnan(values[best]))
                best = i;
        }
        if (zoom == 0)
            first_spread = range.high - range.low;
        if (!(range.high - range.low > closed * first_spread))
            return NAN;
        shoulders[zoom] =
            fmax(best > 0 ? values[best - 1] : NAN, best < PARTS ? values[best + 1] : NAN);
        to = fmin(from + (best + 1) * part, to);
        from = fmax(from + (best - 1) * part, from);
    }
    /* Even a logarithm gains as much in the later zooms as in the earlier. */
    double early = shoulders[ZOOMS / 2] - shoulders[0],
           late = shoulders[ZOOMS - 1] - shoulders[ZOOMS / 2];
    double rounding = 1e-9 * fabs(shoulders[0]);
    if (!(early > rounding && late > early / 4))
        return NAN;
    value_at(discontinuities, window, series, (from + to) / 2);
    return discontinuities->place[0];
}

double discontinuities_find_jump(struct discontinuities *discontinuities, const double *window,
                                 int series)
{
    if (series < discontinuities->system->count ||
        !(discontinuities->has_switches || discontinuities->may_have_poles))
        return NAN;
    double from = DISCONTINUITY_ROWS - 2, to = DISCONTINUITY_ROWS - 1;
    double before = value_at(discontinuities, window, series, from),
           after = value_at(discontinuities, window, series, to);
    double sign = after > 0 ? 1 : -1, first_gap = fabs(after - before);
    if (before * sign > 0)
        return NAN;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (from + to) / 2, value = value_at(discontinuities, window, series, middle);
        bool passed = value * sign > 0;
        *(passed ? &to : &from) = middle;
        *(passed ? &after : &before) = value;
        if (fabs(after - before) < closed * first_gap)
            return NAN;
    }
    return discontinuities->place[0];
}
