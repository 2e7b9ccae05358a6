#include "analysis/sweep/survey.h"

#include <math.h>
#include <stdlib.h>

#include "base/sort.h"

/* Columns ask for the same few values near the ends of a line, so the first runs are kept. */
enum { MOST_KEPT_RUNS = 64 };

/* One column of one line at a time, as a curve. */
struct survey {
    struct sweep_runner *runner;
    size_t first_row;
    int column;
    bool stepwise;
    struct sweep_sample *samples;
    double kept_at[MOST_KEPT_RUNS];
    double *kept_ends; /* a row for each, and one to spare */
    size_t kept_count;
};

static double evaluate(double at, void *context)
{
    struct survey *self = context;
    size_t place = 0;
    while (place < self->kept_count && self->kept_at[place] != at)
        place++;
    double *ends = self->kept_ends + place * (size_t)self->runner->result->column_count;
    if (place == self->kept_count) {
        sweep_runner_probe(self->runner, at, ends);
        if (place < MOST_KEPT_RUNS)
            self->kept_at[self->kept_count++] = at;
    }
    return ends[self->column];
}

static int compare_samples(const void *a, const void *b)
{
    const struct sweep_sample *first = a, *second = b;
    return (first->at > second->at) - (first->at < second->at);
}

static bool is_rising(const struct sweep_axis *axis)
{
    for (size_t i = 1; i < axis->count; i++) {
        if (axis->values[i] <= axis->values[i - 1])
            return false;
    }
    return true;
}

/* Of the line that holds this row. It is valid until the next is opened. */
static struct sweep_curve open_curve(struct survey *self, size_t row, int column)
{
    const struct sweep_axis *axis = sweep_last_axis(self->runner->sweep);
    size_t first_row = row - row % axis->count, count = 0;
    if (first_row != self->first_row)
        self->kept_count = 0;
    self->first_row = first_row;
    self->column = column;
    sweep_runner_choose(self->runner, first_row);
    for (size_t i = 0; i < axis->count; i++)
        self->samples[i] = (struct sweep_sample){
            axis->values[i], sweep_comparable(self->runner->result, first_row + i, column)};
    /* A list may come in any order, and repeat itself. */
    if (!is_rising(axis))
        sort_items(self->samples, axis->count, sizeof *self->samples, compare_samples);
    for (size_t i = 0; i < axis->count; i++) {
        if (!count || self->samples[i].at != self->samples[count - 1].at)
            self->samples[count++] = self->samples[i];
    }
    return (struct sweep_curve){self->samples, count, evaluate, self, self->stepwise};
}

static struct column_extremes find_best_rows(const struct sweep_runner *runner, int column)
{
    struct column_extremes best = {.column = column};
    double low = INFINITY, high = -INFINITY;
    for (size_t row = 0; row < runner->sweep->count; row++) {
        double value = sweep_comparable(runner->result, row, column);
        if (value > high) {
            high = value;
            best.largest_row = row;
        }
        if (value < low) {
            low = value;
            best.smallest_row = row;
        }
    }
    return best;
}

static bool column_varies(struct survey *self, struct column_extremes best)
{
    const struct sweep_result *result = self->runner->result;
    struct sweep_curve line = open_curve(self, best.largest_row, best.column);
    if (sweep_curve_varies(&line))
        return true;
    /* It may still change from line to line, by far more than rounding moves it along one. */
    const double least_fraction = 1e-9, least_range_in_jitters = 100;
    double high = sweep_comparable(result, best.largest_row, best.column), jitter = 0;
    double range = high - sweep_comparable(result, best.smallest_row, best.column);
    for (size_t i = 0; i < line.count; i++)
        jitter = fmax(jitter, high - line.samples[i].value);
    return range > least_fraction * fabs(high) && range > least_range_in_jitters * jitter;
}

/* A quantity that is truly conserved still ripples a little, on the straight line to a crossing. */
static bool is_only_ripple(const struct sweep_curve *curve, const struct sweep_extreme *extreme)
{
    const double most_fraction = 1e-4, most_range_in_errors = 100;
    double range = 0;
    for (size_t i = 0; i < curve->count; i++)
        range = fmax(range, fabs(curve->samples[i].value - extreme->value));
    return extreme->ragged && range < most_fraction * fabs(extreme->value) &&
           range < most_range_in_errors * extreme->value_error;
}

/* A ripple lasts while the stop stays between the same two rows. At a coarse step, it can be so
 * wide that the search never leaves it, and takes it for the whole smooth peak. */
static void allow_for_wide_ripples(struct survey *self, const struct sweep_curve *curve,
                                   struct sweep_extreme *extreme)
{
    const double least_fraction_of_spacing = 0.1; /* narrower ones would have been seen */
    size_t next = 1;
    while (next + 1 < curve->count && curve->samples[next].at < extreme->at)
        next++;
    double from = curve->samples[next - 1].at, to = curve->samples[next].at;
    double step = self->runner->stop_step,
           range = curve->samples[curve->count - 1].at - curve->samples[0].at;
    int column = self->column;
    self->column = self->runner->result->column_count - 1;
    double width = step * (to - from) / fabs(evaluate(to, self) - evaluate(from, self));
    self->column = column;
    if (!(width > least_fraction_of_spacing * (to - from) && width < range))
        return;
    extreme->ragged = true;
    extreme->at_error = width / 2;
    extreme->value_error = fmin(fabs(evaluate(extreme->at - width / 2, self) - extreme->value),
                                fabs(evaluate(extreme->at + width / 2, self) - extreme->value));
}

static void search_line(struct survey *self, size_t row, int column, bool largest)
{
    struct sweep_result *result = self->runner->result;
    struct sweep_curve curve = open_curve(self, row, column);
    if (!sweep_curve_varies(&curve))
        return;
    struct sweep_extreme extreme = sweep_extreme_find(&curve, largest);
    if (extreme.kind == EXTREME_INSIDE && !extreme.ragged && self->runner->stop_step > 0)
        allow_for_wide_ripples(self, &curve, &extreme);
    if (!is_only_ripple(&curve, &extreme))
        result->extremes[result->extreme_count++] =
            (struct line_extreme){column, self->first_row, largest, extreme};
}

static void search_lines(struct survey *self)
{
    const struct sweep *sweep = self->runner->sweep;
    const struct sweep_result *result = self->runner->result;
    size_t length = sweep_last_axis(sweep)->count;
    bool every_line = sweep->count / length <= SWEEP_MOST_SURVEYED_LINES;
    for (size_t row = 0; row < (every_line ? sweep->count : length); row += length) {
        for (int i = 0; i < result->surveyed_count; i++) {
            struct column_extremes best = result->surveyed[i];
            search_line(self, every_line ? row : best.largest_row, best.column, true);
            search_line(self, every_line ? row : best.smallest_row, best.column, false);
        }
    }
}

static bool has_events(const struct model *model)
{
    for (int i = 0; i < model->statements.count; i++) {
        if (model->statements.items[i].kind == STATEMENT_ASSIGNMENT)
            return true;
    }
    return false;
}

void sweep_survey(struct sweep_runner *runner)
{
    struct sweep_result *result = runner->result;
    struct survey self = {
        .runner = runner,
        .stepwise = sweep_has_stop(runner->model) || has_events(runner->model),
        .samples = memory_alloc(sweep_last_axis(runner->sweep)->count, sizeof *self.samples),
        .kept_ends =
            memory_alloc((MOST_KEPT_RUNS + 1) * (size_t)result->column_count, sizeof(double))};
    for (int column = 0; column < result->column_count && !result->columns_left_out; column++) {
        struct column_extremes best = find_best_rows(runner, column);
        if (!column_varies(&self, best))
            continue;
        if (result->surveyed_count == SWEEP_MOST_SURVEYED_COLUMNS)
            result->columns_left_out = true;
        else
            result->surveyed[result->surveyed_count++] = best;
    }
    search_lines(&self);
    free(self.samples);
    free(self.kept_ends);
}
