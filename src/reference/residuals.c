#include "reference/residuals.h"

#include <math.h>
#include <stdlib.h>

#include "reference/true_before.h"
#include "run/events/before.h"

/* Of a step: a time this near a row is on it. */
static const double on_row = 1e-9;

double residuals_run_value(struct run *run, int series, double time)
{
    if (!run->rows)
        return NAN;
    long row = run_nearest(run, time);
    double gap = time - run_time(run, row);
    if (fabs(gap) <= on_row * fmin(fabs(run->plan.step), fabs(run->plan.until - run->plan.start)))
        return run_row(run, row)[SLOT_TIME + 1 + series];
    row -= gap * run->plan.step < 0;
    if (row < 0 || row + 1 == run->rows)
        return NAN;
    const double *slots = run_row(run, row);
    double from = slots[SLOT_TIME], first = slots[SLOT_TIME + 1 + series];
    slots = run_row(run, row + 1);
    const double *end = before_row(run->scheme, slots);
    return first + (end[1 + series] - first) * (time - from) / (end[0] - from);
}

bool residuals_reach(struct run *run, double time, struct progress *progress)
{
    while (!run->finished &&
           (!run->rows || (time - run_time(run, run->rows - 1)) * run->plan.step > 0)) {
        if (!run_reach(run, run->rows, progress))
            return false;
    }
    return true;
}

struct residuals residuals_from(struct observations observations, double *model)
{
    struct residuals residuals = {.observations = observations, .model = model};
    for (size_t i = 0; i < observations.count; i++) {
        if (!isfinite(model[i])) {
            model[i] = NAN;
            continue;
        }
        double residual = residuals_at(&residuals, i);
        residuals.sum_of_squares += residual * residual;
        residuals.count++;
    }
    return residuals;
}

struct residuals residuals_of_run(struct run *run)
{
    struct observations all = observations_gather(run->problem);
    double *model = memory_alloc(all.count, sizeof *model);
    for (size_t i = 0; i < all.count; i++)
        model[i] = residuals_run_value(run, all.items[i].series, all.items[i].time);
    struct residuals residuals = residuals_from(all, model);
    residuals.jump = run->observed_jump;
    return residuals;
}

static struct observed_jump find_true_jump(struct reference *reference)
{
    size_t width = 1 + (size_t)model_series_count(reference->problem->model);
    double *before = memory_alloc(2 * width, sizeof *before), *after = before + width;
    struct observed_jump jump = {0};
    for (size_t node = 0; !jump.found && node < reference->dense.count; node++) {
        if (!true_before_is_node(reference, node))
            continue;
        true_before_row(reference, node, before);
        true_before_row(reference, node + 1, after);
        jump = observations_find_at_jump(reference->problem, before, after);
    }
    free(before);
    return jump;
}

struct residuals residuals_of_reference(struct reference *reference)
{
    const struct problem *problem = reference->problem;
    struct observations all = observations_gather(problem);
    double *model = memory_alloc(all.count, sizeof *model);
    double *row = memory_alloc(1 + (size_t)model_series_count(problem->model), sizeof *row);
    for (size_t i = 0; i < all.count; i++) {
        row[0] = all.items[i].time;
        bool stopped = (row[0] - reference->stop_time) * problem->plan.step > 0;
        model[i] =
            !stopped && reference_row_at(reference, row) ? row[1 + all.items[i].series] : NAN;
    }
    free(row);
    struct residuals residuals = residuals_from(all, model);
    residuals.jump = find_true_jump(reference);
    return residuals;
}

void residuals_free(struct residuals *residuals)
{
    observations_free(&residuals->observations);
    free(residuals->model);
    *residuals = (struct residuals){0};
}

double residuals_at(const struct residuals *residuals, size_t index)
{
    return residuals->observations.items[index].value - residuals->model[index];
}

double residuals_r_squared(const struct residuals *residuals, int series)
{
    const struct observations *all = &residuals->observations;
    double left = 0, total = observations_variation(all, series);
    for (size_t i = 0; i < all->count; i++) {
        if (series < 0 || all->items[i].series == series)
            left += residuals_at(residuals, i) * residuals_at(residuals, i);
    }
    return total > 0 ? 1 - left / total : NAN;
}
