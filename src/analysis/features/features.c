#include "analysis/features/features.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 400000, MOST_PAIRED = 4 };

struct features *features_create(const struct problem *problem)
{
    const struct model *model = problem->model;
    int series_count = model_series_count(model);
    struct features *features = memory_alloc(1, sizeof *features);
    features->series_count = series_count;
    features->noise = noise_create(problem);
    features->discontinuities = discontinuities_create(problem);
    features->window =
        memory_alloc(DISCONTINUITY_ROWS * ((size_t)series_count + 1), sizeof(double));
    features->before = memory_alloc((size_t)series_count + 1, sizeof(double));
    features->series = memory_alloc((size_t)series_count, sizeof *features->series);
    features->crossings =
        memory_alloc((size_t)MOST_PAIRED * MOST_PAIRED, sizeof *features->crossings);
    features->most_kept = MOST_POINTS / (3 * series_count + MOST_PAIRED) + 1;
    int paired = model->variable_count <= MOST_PAIRED ? model->variable_count : 2;
    for (int first = 0; first < paired; first++) {
        for (int second = first + 1; second < paired; second++) {
            /* A quantity and its own derivative are not measured in the same unit. */
            if (model->variables[first].equation != model->variables[second].equation)
                features->crossings[features->crossing_count++] =
                    (struct crossing){.first = first, .second = second};
        }
    }
    return features;
}

void features_end(struct features *features)
{
    noise_free(features->noise);
    discontinuities_free(features->discontinuities);
    features->noise = NULL;
    features->discontinuities = NULL;
}

void features_free(struct features *features)
{
    if (!features)
        return;
    for (int i = 0; i < features->series_count; i++) {
        free(features->series[i].peaks.items);
        free(features->series[i].troughs.items);
        free(features->series[i].zeros.items);
        free(features->series[i].jumps.items);
        free(features->series[i].poles.items);
        free(features->series[i].turns);
    }
    for (int i = 0; i < features->crossing_count; i++) {
        free(features->crossings[i].points.items);
        free(features->crossings[i].poles.items);
    }
    features_end(features);
    free(features->window);
    free(features->before);
    free(features->series);
    free(features->crossings);
    free(features);
}

static void add_point(const struct features *features, struct points *points, struct point point)
{
    points->count++;
    points->last = point;
    if (points->kept == features->most_kept)
        return;
    points->items = memory_grow(points->items, (size_t)points->kept, sizeof point);
    points->items[points->kept++] = point;
}

static const double *row_back(const struct features *features, int back)
{
    return features->window +
           (ptrdiff_t)(DISCONTINUITY_ROWS - 1 - back) * (features->series_count + 1);
}

static double noise_now(const struct features *features, int index)
{
    return noise_at(features->noise, row_back(features, 0), features->rows, index);
}

static void add_pole(const struct features *features, struct points *poles, double time)
{
    /* One pole is met as a peak, as a change of sign and as a trough. */
    double step = fabs(row_back(features, 0)[0] - row_back(features, 1)[0]);
    if (!poles->count || fabs(time - poles->last.time) > step / 2)
        add_point(features, poles, (struct point){time, 0});
}

/* Whether the last rows straddle a pole, which is then recorded. */
static bool meets_pole(const struct features *features, int index, int sign)
{
    double time =
        discontinuities_find_pole(features->discontinuities, features->window, index, sign);
    if (!isnan(time))
        add_pole(features, &features->series[index].poles, time);
    return !isnan(time);
}

/* Of the parabola through three points. */
static struct point vertex_of(struct point a, struct point b, struct point c)
{
    double before = (b.value - a.value) / (b.time - a.time),
           after = (c.value - b.value) / (c.time - b.time),
           bend = (after - before) / (c.time - a.time), slope = before + bend * (b.time - a.time);
    return (struct point){b.time - slope / bend / 2, b.value - slope / bend * slope / 4};
}

/* A jump is known exactly, however far apart the rows are. */
static double change_in_step(struct point from, struct point to)
{
    return from.time == to.time ? 0 : fabs(to.value - from.value);
}

static struct turn turn_of(const struct features *features, int index)
{
    const struct series *series = &features->series[index];
    struct point before = series->approach[1], row = series->approach[2], after = series->departure;
    struct turn turn = {.row = row,
                        .top = row,
                        .error = {fmax(fabs(row.time - before.time), fabs(after.time - row.time)),
                                  fmax(change_in_step(before, row), change_in_step(row, after))},
                        .at_event = series->farthest_at_event,
                        .noise = noise_now(features, index),
                        .is_peak = series->heading > 0};
    turn.reach = turn.error.time;
    struct point top = vertex_of(before, row, after),
                 check = vertex_of(series->approach[0], before, row);
    /* A parabola is no guide to a corner or a jump. A variable is smoother than its rate. */
    const struct discontinuities *discontinuities = features->discontinuities;
    bool rough = index < discontinuities->system->count ? discontinuities->has_jumps
                                                        : discontinuities->has_switches;
    if (rough || discontinuities->system->problem->events.count || !isfinite(top.time + top.value))
        return turn;
    turn.top = top;
    turn.error.time = fmin(turn.error.time, fabs(top.time - check.time));
    turn.error.value = fmin(turn.error.value, fabs(top.value - check.value));
    return turn;
}

static void add_turn(const struct features *features, int index)
{
    struct series *series = &features->series[index];
    if (meets_pole(features, index, series->heading))
        return;
    struct turn turn = turn_of(features, index);
    add_point(features, turn.is_peak ? &series->peaks : &series->troughs, turn.row);
    if (series->turn_count == 2 * features->most_kept)
        return;
    series->turns = memory_grow(series->turns, (size_t)series->turn_count, sizeof turn);
    series->turns[series->turn_count++] = turn;
}

static void read_heading(const struct features *features, int index, struct point point)
{
    struct series *series = &features->series[index];
    struct point farthest = series->approach[FEATURES_APPROACH - 1];
    double change = point.value - farthest.value;
    if (!(change * series->heading > 0)) {
        if (series->recent[FEATURES_APPROACH - 2].time == farthest.time)
            series->departure = point;
        if (change == 0 || fabs(change) <= noise_now(features, index))
            return;
        if (series->heading)
            add_turn(features, index);
        series->heading = change > 0 ? 1 : -1;
    }
    memcpy(series->approach, series->recent, sizeof series->approach);
    series->farthest_at_event = features->at_event;
}

/* How far along the last step a straight line passes zero. It is at the start if the change of sign
 * came earlier, but was too small then to be told from rounding. */
static double fraction_at_zero(double before, double now)
{
    return (before > 0) == (now > 0) || before == 0 ? 0 : 1 / (1 - now / before);
}

static void read_side(const struct features *features, int index, struct point point)
{
    struct series *series = &features->series[index];
    int side = (point.value > 0) - (point.value < 0);
    if (!side || side == series->side || fabs(point.value) <= noise_now(features, index))
        return;
    bool changed = series->side != 0;
    series->side = side;
    if (!changed || meets_pole(features, index, side))
        return;
    struct point before = series->recent[FEATURES_APPROACH - 2];
    double jump = features->jumped ? point.time
                                   : discontinuities_find_jump(features->discontinuities,
                                                               features->window, index),
           zero = before.time +
                  (point.time - before.time) * fraction_at_zero(before.value, point.value);
    if (isnan(jump))
        add_point(features, &series->zeros, (struct point){zero, 0});
    else
        add_point(features, &series->jumps, (struct point){jump, 0});
}

static void read_value(const struct features *features, int index, struct point point)
{
    struct series *series = &features->series[index];
    if (!isfinite(point.value)) {
        if (isinf(point.value) && features->rows > 0)
            meets_pole(features, index, point.value > 0 ? 1 : -1);
        return;
    }
    if (isnan(series->first.value)) {
        series->first = series->least = series->most = point;
        for (int i = 0; i < FEATURES_APPROACH; i++)
            series->recent[i] = series->approach[i] = point;
    }
    if (features->jumped && point.value == series->recent[FEATURES_APPROACH - 1].value)
        return;
    if (point.value < series->least.value)
        series->least = point;
    if (point.value > series->most.value)
        series->most = point;
    for (int i = 0; i + 1 < FEATURES_APPROACH; i++)
        series->recent[i] = series->recent[i + 1];
    series->recent[FEATURES_APPROACH - 1] = point;
    read_side(features, index, point);
    read_heading(features, index, point);
}

static void read_pair(const struct features *features, struct crossing *crossing)
{
    const double *row = row_back(features, 0), *before = row_back(features, 1);
    int first = crossing->first, second = crossing->second;
    double gap = row[1 + first] - row[1 + second];
    int side = (gap > 0) - (gap < 0);
    if (!side || side == crossing->side ||
        fabs(gap) <= noise_now(features, first) + noise_now(features, second))
        return;
    bool changed = crossing->side != 0;
    crossing->side = side;
    if (!changed || features->jumped)
        return;
    double fraction = fraction_at_zero(before[1 + first] - before[1 + second], gap);
    struct point point = {before[0] + fraction * (row[0] - before[0]),
                          before[1 + first] * (1 - fraction) + row[1 + first] * fraction};
    bool at_pole = meets_pole(features, first, side) || meets_pole(features, second, side);
    add_point(features, at_pole ? &crossing->poles : &crossing->points, point);
}

static void start_reading(struct features *features, const double *row)
{
    for (int i = 0; i < features->series_count; i++) {
        struct series *series = &features->series[i];
        series->first = series->least = series->most = (struct point){row[0], NAN};
    }
}

/* The window never reaches back across a jump, where a line would pass values that never occur. */
static void move_window(struct features *features, const double *row)
{
    size_t width = (size_t)features->series_count + 1, older = (DISCONTINUITY_ROWS - 1) * width;
    memmove(features->window, features->window + width, older * sizeof *row);
    size_t first = features->rows == 0 || features->jumped ? 0 : older;
    for (size_t place = first; place <= older; place += width)
        memcpy(features->window + place, row, width * sizeof *row);
}

static void read_row(struct features *features, const double *row, bool jumped)
{
    struct ode_system *system = features->discontinuities->system;
    features->jumped = jumped;
    move_window(features, row);
    ode_system_hold(system, row + 1 + system->count);
    noise_see(features->noise, row);
    for (int i = 0; i < features->series_count; i++)
        read_value(features, i, (struct point){row[0], row[1 + i]});
    for (int i = 0; i < features->crossing_count; i++)
        read_pair(features, &features->crossings[i]);
}

/* An adaptive step ends a hair past its threshold, and an event often puts the value back on it.
 * That is no jump, and no dip below the ground. */
static const double *without_overshoot(struct features *features, const double *before,
                                       const double *row)
{
    const double hair = 1e-7; /* of the series' range so far */
    features->before[0] = row[0];
    for (int i = 0; i < features->series_count; i++) {
        const struct series *series = &features->series[i];
        bool is_slight =
            fabs(row[1 + i] - before[1 + i]) <= hair * (series->most.value - series->least.value);
        features->before[1 + i] = is_slight ? row[1 + i] : before[1 + i];
    }
    return features->before;
}

void features_add(struct features *features, const struct block *block)
{
    const double *row = block->values;
    for (long n = 0; n < block->count; n++, row += block->width, features->rows++) {
        const double *before = block_before(block, n);
        if (features->rows == 0)
            start_reading(features, row);
        features->at_event = before != NULL;
        if (before)
            read_row(features, without_overshoot(features, before, row), false);
        read_row(features, row, before != NULL);
    }
}

struct features *features_create_from_run(struct run *run, struct progress *progress)
{
    struct features *features = features_create(run->problem);
    while (run_advance(run)) {
        features_add(features, &run->block);
        if (!progress_continue(progress, "Reading the rows", run_fraction(run))) {
            features_free(features);
            return NULL;
        }
    }
    features_end(features);
    return features;
}
