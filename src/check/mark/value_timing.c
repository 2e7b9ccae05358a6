#include "check/mark/value_timing.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "check/mark/assignment.h"

enum { MOST_STRIDE = 1000, MOST_STEPS = 4000000 };

static void add(struct timings *timings, struct timing timing)
{
    if (timings->count < MOST_TIMINGS && (double)timing.stride * timing.rows <= MOST_STEPS)
        timings->items[timings->count++] = timing;
}

/* A time may be rounded, but not by so much that it could be another row's. Adding the step up row
 * by row leaves round-off, even in single precision well within the last tolerance. */
static bool is_time(const struct number_run *run, int row, double time, double spacing)
{
    double rounding = fmin(run->units[row] * 0.51, fabs(spacing) / 4);
    return fabs(run->values[row] - time) <= rounding + 1e-4 * fabs(spacing);
}

bool timing_holds(const struct value_table *table, int row)
{
    double spacing = table->step * (double)table->stride;
    return is_time(table->time, row, table->time->values[0] + row * spacing, spacing);
}

/* The rows up to the last that is on the line, if four in five of those are; else 0. */
static int even_rows(const struct number_run *run, double spacing)
{
    int rows = 0, even = 0;
    for (int row = 0; spacing != 0 && row < run->count; row++) {
        if (is_time(run, row, run->values[0] + row * spacing, spacing)) {
            even++;
            rows = row + 1;
        }
    }
    return rows >= RUN_LEAST_ROWS && 5 * even >= 4 * rows && 2 * rows > run->count ? rows : 0;
}

/* Printed times may be rounded, so the problem's own step is tried before theirs. */
static double find_spacing(const struct problem *set, const struct number_run *run, int *rows)
{
    const double *values = run->values;
    int last = run->count - 1;
    double first = values[1] - values[0], own = set->plan.step;
    double trials[] = {own * round(first / own), first, (values[last] - values[0]) / last,
                       (values[last - 1] - values[0]) / (last - 1)};
    double spacing = NAN;
    *rows = 0;
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        double trial = i ? number_snap(trials[i], fabs(values[0]) + fabs(values[1])) : trials[i];
        int even = isfinite(trial) ? even_rows(run, trial) : 0;
        if (even > *rows) {
            *rows = even;
            spacing = trial;
        }
    }
    return spacing;
}

static bool is_called_time(const struct problem *set, const char *heading)
{
    return heading_names(heading, model_time(set->model)) || heading_names(heading, "t") ||
           heading_names(heading, "time");
}

static bool is_called_variable(const struct problem *set, const char *heading)
{
    for (int i = 0; i < set->model->variable_count; i++) {
        if (assignment_names(set, i, heading))
            return true;
    }
    return false;
}

static void add_strides(struct timings *timings, const struct problem *set, struct timing timing,
                        double spacing)
{
    double own = spacing / set->plan.step;
    bool stated = !isnan(assignment_step(set));
    /* Every tenth row may be all that is printed. */
    const double strides[] = {1, fabs(own - round(own)) < 1e-9 ? round(own) : 0, 2, 5, 10};
    bool skips_start = is_time(timing.time, 0, set->start + spacing, spacing);
    for (size_t i = 0; i < (stated ? 2 : COUNT_OF(strides)); i++) {
        if (i > 0 && (strides[i] < 2 || strides[i] > MOST_STRIDE))
            continue;
        struct timing each = timing;
        each.stride = (long)strides[i];
        each.step =
            strides[i] == round(own) && strides[1] > 0 ? set->plan.step : spacing / strides[i];
        each.merit += i == (stated ? 1 : 0) ? 0.01 : 0;
        add(timings, each);
        each.skipped = each.stride;
        if (skips_start)
            add(timings, each);
    }
}

struct timings timings_of_columns(const struct problem *set, const struct number_run *runs,
                                  size_t count)
{
    struct timings timings = {0};
    for (size_t i = 0; i < count; i++) {
        struct timing timing = {.time = &runs[i]};
        double spacing = find_spacing(set, &runs[i], &timing.rows);
        if (!timing.rows)
            continue;
        bool named =
            is_called_time(set, runs[i].heading) && !is_called_variable(set, runs[i].heading);
        bool starts = is_time(&runs[i], 0, set->start, spacing);
        if (!named && ((!starts && !is_time(&runs[i], 0, set->start + spacing, spacing)) ||
                       is_called_variable(set, runs[i].heading)))
            continue;
        if (named || (starts && spacing != 1)) {
            timings.has_clock = timing.is_clock = true;
            timing.merit = named ? 0.1 : 0.06;
        }
        add_strides(&timings, set, timing, spacing);
    }
    return timings;
}

/* The step with which Euler's method would give the second row, in its first variable that moves.
 */
static double euler_step(const struct value_table *table)
{
    const struct problem *set = table->set;
    int width = set->model->variable_count;
    struct replay replay;
    double step = NAN;
    if (!replay_across(set, method_at(0), set->start, set->plan.step, 1, &replay))
        return step;
    double *rows = replay_rows(&replay, NULL);
    for (int i = 0; i < width && !isnormal(step); i++) {
        const struct number_run *column = table->columns[i];
        if (column)
            step = set->plan.step * (column->values[1] - column->values[0]) /
                   (rows[width + i] - rows[i]);
    }
    free(rows);
    return step;
}

void timings_add_unprinted(struct timings *timings, const struct value_table *table)
{
    struct timing timing = {
        .rows = table->rows, .step = table->set->plan.step, .stride = 1, .merit = 0.04};
    timing.step_is_inferred = isnan(assignment_step(table->set));
    add(timings, timing);
    double suggested = euler_step(table);
    timing.step_is_inferred = true;
    timing.merit = -0.04;
    for (int digits = 1;
         suggested * table->set->plan.step > 0 && isfinite(suggested) && digits <= 2; digits++) {
        timing.step = number_to_digits(suggested, digits);
        add(timings, timing);
    }
}
