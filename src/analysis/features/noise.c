#include "analysis/features/noise.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* Rows for which levels that have stopped changing are not measured again. */
enum { STEADY_ROWS = 32 };

struct noise *noise_create(const struct problem *problem)
{
    const struct model *model = problem->model;
    struct noise *self = memory_alloc(1, sizeof *self);
    *self = (struct noise){.problem = problem,
                           .symbols = problem_copy_values(problem),
                           .measured_until = -1,
                           .time = problem->start};
    double **arrays[] = {&self->levels, &self->largest, &self->largest_terms, &self->errors};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = arena_alloc(&self->arena, (size_t)model_series_count(model), sizeof(double));
    return self;
}

void noise_free(struct noise *noise)
{
    if (!noise)
        return;
    free(noise->symbols);
    arena_free(&noise->arena);
    free(noise);
}

void noise_see(struct noise *noise, const double *row)
{
    noise->step = fabs(row[0] - noise->time);
    noise->time = row[0];
    for (int i = 0; i < noise->problem->model->variable_count; i++) {
        if (fabs(row[1 + i]) > noise->largest[i])
            noise->largest[i] = fabs(row[1 + i]);
    }
}

/* Some tens of roundings, and a little for each step: increments too small to register are all lost
 * in the same direction. Runs of many millions of steps stay below the bound. */
static double rounding_after(long steps)
{
    return fmin(DBL_EPSILON * (32 + (double)steps / 8), 1e-10);
}

static void evaluate_derived(struct noise *self, struct scope *scope)
{
    const struct model *model = scope->model;
    for (int i = 0; i < model->derived_count; i++) {
        int symbol = model->derived_order[i];
        if (!model->symbols[symbol].held)
            self->symbols[symbol] = expr_evaluate(model->symbols[symbol].definition->expr, scope);
    }
}

/* A variable that dies away together with the terms of its rate keeps all its digits. One that dies
 * away because those terms cancel is left with the rounding of its days of greatest size. */
static double size_of_variable(struct noise *self, struct scope *scope, int variable, double value)
{
    double terms = expr_evaluate(scope->model->variables[variable].rate, scope).size;
    if (!isfinite(terms) || terms == 0)
        return fabs(value);
    self->largest_terms[variable] = fmax(self->largest_terms[variable], terms);
    double inherited = self->largest[variable] * (terms / self->largest_terms[variable]);
    return fmax(fabs(value), fmax(inherited, self->step * terms));
}

static void measure(struct noise *self, const double *row, long steps)
{
    const struct model *model = self->problem->model;
    struct scope scope = {.model = model, .symbols = self->symbols};
    double rounding = rounding_after(steps), sizes[MODEL_MOST_VARIABLES];
    int count = model->variable_count;
    self->symbols[MODEL_TIME] = dual_of(row[0]);
    for (int i = 0; i < model_series_count(model); i++)
        self->symbols[model_series(model, i) - model->symbols] = dual_of(row[1 + i]);
    evaluate_derived(self, &scope);
    for (int i = 0; i < count; i++)
        sizes[i] = size_of_variable(self, &scope, i, row[1 + i]) + self->errors[i] / rounding;
    for (int i = 0; i < count; i++)
        self->symbols[model->variables[i].symbol].size = sizes[i];
    evaluate_derived(self, &scope);
    bool steady = true;
    for (int i = 0; i < model_series_count(model); i++) {
        double size = self->symbols[model_series(model, i) - model->symbols].size;
        /* Numbers near underflow have lost their digits. */
        double level = fmax(rounding * (isfinite(size) ? size : fabs(row[1 + i])), 1e-300);
        steady &= fabs(level - self->levels[i]) <= level / 100;
        self->levels[i] = level;
    }
    self->measured_until = steps + (steady && steps <= self->measured_until + 1 ? STEADY_ROWS : 0);
}

double noise_at(struct noise *noise, const double *row, long steps, int series)
{
    if (steps > noise->measured_until)
        measure(noise, row, steps);
    return noise->levels[series];
}

struct range noise_real_range(const struct problem *problem, const struct trace *trace, int column)
{
    struct range range = trace_range(trace, column);
    if (!(range.low < range.high))
        return range;
    struct noise *noise = noise_create(problem);
    double first = trace_bucket(trace, 0).first[column], level = 0;
    bool constant = isfinite(first);
    for (size_t i = 0; constant && i < trace->count; i++) {
        struct bucket bucket = trace_bucket(trace, i);
        double change = fmax(bucket.high[column] - first, first - bucket.low[column]);
        noise_see(noise, bucket.first);
        noise->step /= (double)trace->bucket_rows;
        if (!(change <= level))
            level = noise_at(noise, bucket.first, (long)(i + 1) * trace->bucket_rows, column - 1);
        constant = change <= level;
    }
    noise_free(noise);
    if (constant)
        range.low = range.high = fabs(first) <= level ? 0 : first;
    return range;
}
