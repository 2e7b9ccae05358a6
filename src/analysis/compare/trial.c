#include "analysis/compare/trial.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/compare/run_ahead.h"
#include "reference/judgement.h"

/* A run of more steps is sampled finely enough by the reference's own nodes. */
enum { MOST_STEPS_HALVED = 20000 };
/* Two lines of the cache. */
enum { COLUMNS_AHEAD = 16 };
/* An error within this many resolutions of the reference would show digits that mean nothing. */
static const double few_digits = 1e6;
/* Of a variable's largest true magnitude. */
static const double mere_rounding = 1e-12;

struct scorer {
    struct trial *trial;
    struct reference *reference;
    int count, width; /* variables, and numbers in a row */
    /* Copies, as the run may be stepping on another core. */
    struct plan plan;
    bool has_events;
    double most;    /* relative error */
    size_t node;    /* of the reference: the first that is not behind the rows */
    long events;    /* that have acted in the run */
    bool in_step;   /* as many had in the true solution, by the row before */
    double *before; /* the row before: its time and state */
    bool halved;    /* the middle of each step is scored too */
    bool batched;   /* rows between two nodes need nothing but the polynomial */
    double *truth, *slopes[2];
};

double trial_relative_error_at_rows(const struct trial *trial)
{
    double worst = 0;
    for (int i = 0; i < trial->run->problem->model->variable_count; i++)
        worst = fmax(worst, trial->scores[i].max_error / trial->scores[i].size);
    return worst;
}

bool trial_leaves_out_worse_rows(const struct trial *trial)
{
    double counted = trial_relative_error_at_rows(trial);
    for (int i = 0; i < trial->run->problem->model->variable_count; i++) {
        if (trial->scores[i].max_error_out_of_step > counted * trial->scores[i].size)
            return true;
    }
    return false;
}

double trial_timing_error(const struct trial *trial, const struct reference *reference)
{
    double end = isnan(reference->stop_time) ? reference->trusted_until : reference->stop_time;
    return trial->time_out_of_step / fabs(end - reference->problem->start);
}

double trial_relative_error(const struct trial *trial, const struct reference *reference)
{
    double worst = fmax(trial_relative_error_at_rows(trial), trial_timing_error(trial, reference));
    for (int i = 0; i < reference->system->count; i++)
        worst = fmax(worst, trial->scores[i].max_error_between / trial->scores[i].size);
    return worst;
}

double trial_least_relative_error(const struct trial *trial, const struct reference *reference)
{
    double worst = fmax(0, trial_timing_error(trial, reference));
    for (int i = 0; i < reference->system->count; i++) {
        const struct score *score = &trial->scores[i];
        worst = fmax(worst, fmax(score->max_error, score->max_error_between) /
                                fmax(score->size, reference->largest[i]));
    }
    return worst;
}

static void score_between(struct scorer *self, const double *row, double time, const double *truth)
{
    const double *before = self->before;
    double step = row[0] - before[0], fraction = (time - before[0]) / step;
    struct ode_system *system = self->reference->system;
    ode_system_hold(system, row + 1 + self->count);
    bool cubic = self->plan.method->order > 1 &&
                 ode_system_rates(system, before[0], before + 1, self->slopes[0]) &&
                 ode_system_rates(system, row[0], row + 1, self->slopes[1]);
    for (int i = 0; i < self->count; i++) {
        double change = row[1 + i] - before[1 + i], value = before[1 + i] + fraction * change;
        /* Hermite's cubic, as a correction to the line. */
        if (cubic)
            value += fraction * (1 - fraction) *
                     ((1 - fraction) * (step * self->slopes[0][i] - change) -
                      fraction * (step * self->slopes[1][i] - change));
        struct score *score = &self->trial->scores[i];
        score->max_error_between = fmax(score->max_error_between, fabs(value - truth[i]));
    }
}

/* A step can be right at both ends and miss all that happens between, as one step over ten whole
 * seasons does. The reference has its nodes wherever something happens. */
static void score_step(struct scorer *self, const double *row, bool smooth)
{
    const struct dense *dense = &self->reference->dense;
    const struct plan *plan = &self->plan;
    for (; self->node < dense->count; self->node++) {
        const double *node = dense_node(dense, self->node);
        if ((node[0] - row[0]) * plan->step >= 0 || !reference_is_trusted(self->reference, node[0]))
            break;
        /* The node before an event can lie a rounding after the row that has had it. */
        if (smooth && (node[0] - self->before[0]) * plan->step > 0 &&
            dense_node_events(dense, self->node) == self->events)
            score_between(self, row, node[0], node + 1);
    }
    double middle = (self->before[0] + row[0]) / 2;
    if (smooth && self->halved && reference_unrounded_at(self->reference, middle, self->truth))
        score_between(self, row, middle, self->truth);
}

static void score_row(struct scorer *self, const double *row, bool in_step)
{
    if (!reference_unrounded_at(self->reference, row[0], self->truth))
        return;
    self->trial->measured_until = row[0];
    for (int i = 0; i < self->count; i++) {
        struct score *score = &self->trial->scores[i];
        double error = fabs(row[1 + i] - self->truth[i]), size = fabs(self->truth[i]);
        if (!in_step) {
            score->max_error_out_of_step = fmax(score->max_error_out_of_step, error);
        } else if (error > score->max_error) {
            score->max_error = error;
            score->max_error_time = row[0];
            score->max_error_value = row[1 + i];
        }
        if (size > score->size && isfinite(size))
            score->size = size;
    }
}

/* How many rows from this one on, up to `most`, lie under the reference's present polynomial. */
static int count_batch(const struct scorer *self, const double *row, long most)
{
    const struct dense *dense = &self->reference->dense;
    ptrdiff_t width = self->width;
    if (!self->batched || self->node != dense->interval + 1 ||
        !dense_is_within_fit(dense, self->before[0]) || !self->in_step)
        return 0;
    int count = 0, limit = most < CHEBYSHEV_MOST_PLACES ? (int)most : CHEBYSHEV_MOST_PLACES;
    /* Rows are in time order, so those that qualify come first; most often all do. */
    for (int tried = limit; count < limit; tried = (count + limit + 1) / 2) {
        double time = row[(tried - 1) * width];
        if (dense_is_within_fit(dense, time) && reference_is_trusted(self->reference, time))
            count = tried;
        else
            limit = tried - 1;
    }
    return count;
}

/* As score_step would for each, for a method of order 1. The row before the first is under the same
 * polynomial. */
static void score_middles(struct scorer *self, const double *rows, int count)
{
    const struct chebyshev *polynomial = self->reference->dense.polynomial;
    struct chebyshev_places places;
    double middles[CHEBYSHEV_MOST_PLACES], fractions[CHEBYSHEV_MOST_PLACES],
        truth[CHEBYSHEV_MOST_PLACES];
    const double *before = self->before, *row = rows;
    for (int n = 0; n < count; n++, before = row, row += self->width) {
        middles[n] = (before[0] + row[0]) / 2;
        fractions[n] = (middles[n] - before[0]) / (row[0] - before[0]);
    }
    chebyshev_place(polynomial, middles, 1, count, &places);
    for (int i = 0; i < self->count; i++) {
        double worst = self->trial->scores[i].max_error_between;
        chebyshev_along(polynomial, i, &places, truth);
        before = self->before;
        row = rows;
        for (int n = 0; n < count; n++, before = row, row += self->width) {
            double error =
                fabs(before[1 + i] + fractions[n] * (row[1 + i] - before[1 + i]) - truth[n]);
            if (error > worst)
                worst = error;
        }
        self->trial->scores[i].max_error_between = worst;
    }
}

/* As score_single would for each. */
static void score_batch(struct scorer *self, const double *rows, int count)
{
    const struct chebyshev *polynomial = self->reference->dense.polynomial;
    int width = self->width;
    struct chebyshev_places places;
    double truth[CHEBYSHEV_MOST_PLACES];
    if (self->halved)
        score_middles(self, rows, count);
    chebyshev_place(polynomial, rows, width, count, &places);
    for (int i = 0; i < self->count; i++) {
        struct score *score = &self->trial->scores[i];
        double worst = score->max_error, largest = score->size;
        const double *row = rows, *worst_row = NULL;
        int ahead = i + COLUMNS_AHEAD < width ? i + COLUMNS_AHEAD : i;
        chebyshev_along(polynomial, i, &places, truth);
        for (int n = 0; n < count; n++, row += width) {
            double error = fabs(row[1 + i] - truth[n]), size = fabs(truth[n]);
            /* Wide rows are read down their columns, which the processor does not foresee. */
            __builtin_prefetch(row + ahead);
            if (error > worst) {
                worst = error;
                worst_row = row;
            }
            if (size > largest && isfinite(size))
                largest = size;
        }
        score->size = largest;
        if (worst_row) {
            score->max_error = worst;
            score->max_error_time = worst_row[0];
            score->max_error_value = worst_row[1 + i];
        }
    }
    memcpy(self->before, rows + (ptrdiff_t)(count - 1) * width,
           (size_t)(1 + self->count) * sizeof *rows);
    self->trial->measured_until = self->before[0];
}

static void score_single(struct scorer *self, const double *row, bool first, int events)
{
    self->events += events;
    self->trial->events_behind =
        self->has_events && reference_is_trusted(self->reference, row[0])
            ? dense_events_at(&self->reference->dense, row[0]) - self->events
            : 0;
    bool in_step = self->trial->events_behind == 0;
    /* An adaptive method has put its rows where they are needed. */
    if (!first && plan_has_fixed_step(&self->plan))
        score_step(self, row, in_step && self->in_step && !events);
    score_row(self, row, in_step);
    self->trial->rows_out_of_step += !in_step;
    if (!in_step && !first)
        self->trial->time_out_of_step += fabs(row[0] - self->before[0]);
    self->in_step = in_step;
    for (int i = 0; i <= self->count; i++)
        self->before[i] = row[i];
}

static bool score_block(void *context, const struct block *block, const unsigned char *events)
{
    struct scorer *self = context;
    for (long n = 0; n < block->count;) {
        const double *row = block->values + n * block->width;
        int batch = count_batch(self, row, block->count - n);
        if (batch)
            score_batch(self, row, batch);
        else
            score_single(self, row, block->first + n == 0, events[n]);
        n += batch ? batch : 1;
    }
    return isinf(self->most) ||
           trial_least_relative_error(self->trial, self->reference) <= self->most;
}

/* Against the true value as it is printed. */
static double stated_error(struct scorer *self, double time, int variable, double value)
{
    if (!reference_unrounded_at(self->reference, time, self->truth))
        return NAN;
    double truth = self->truth[variable],
           resolution = reference_resolution(self->reference, time, variable, truth);
    if (fabs(value - truth) < few_digits * resolution)
        return accuracy_round(value - truth, resolution);
    return value - accuracy_round(truth, resolution);
}

/* A stop that comes too soon or too late is out of step too, by the time between the two. */
static void score_stop(struct trial *trial, const struct reference *reference)
{
    const struct run *run = trial->run;
    if (!run->problem->stop || !run->finished || reference->doubt || reference->stop_is_asymptote ||
        reference->stop_is_unknown)
        return;
    double own = run->stopped ? run->crossing[0] : run_end_time(run);
    trial->time_out_of_step +=
        fabs(own - (isnan(reference->stop_time) ? reference->trusted_until : reference->stop_time));
}

static void finish_scores(struct scorer *self)
{
    const struct reference *reference = self->reference;
    const struct run *run = self->trial->run;
    struct score *scores = self->trial->scores;
    bool trusted = reference_unrounded_at(self->reference, self->before[0], self->truth);
    for (int i = 0; i < self->count; i++) {
        double truth = self->truth[i],
               resolution =
                   trusted ? reference_resolution(self->reference, self->before[0], i, truth) : 0;
        scores[i].truth = run->failed ? NAN : accuracy_round(truth, resolution);
        scores[i].truth_below = scores[i].truth == 0 && truth != 0 ? resolution : 0;
    }
    for (int i = 0; i < self->count; i++) {
        scores[i].final = run->failed ? NAN : self->before[1 + i];
        scores[i].error = stated_error(self, self->before[0], i, scores[i].final);
        scores[i].order = NAN;
        /* The reference knows its sizes only at its nodes, and not at all past them. */
        self->reference->largest[i] = fmax(reference->largest[i], scores[i].size);
        /* Rows that all fall on a variable's zeros say nothing of its size. */
        if (!reference->doubt && !run->failed && !run->problem->stop &&
            scores[i].size < mere_rounding * reference->largest[i])
            scores[i].size = reference->largest[i];
    }
    for (int i = 0; i < self->count; i++) {
        if (reference->doubt && reference->trusted_until == run->problem->start)
            scores[i].max_error = NAN;
        else if (scores[i].max_error > 0)
            scores[i].max_error =
                fabs(stated_error(self, scores[i].max_error_time, i, scores[i].max_error_value));
    }
}

bool trial_score(struct trial *trial, struct reference *reference, double most,
                 struct progress *progress)
{
    struct run *run = trial->run;
    size_t count = (size_t)reference->system->count;
    double *room = memory_alloc(4 * count + 1, sizeof *room);
    struct scorer scorer = {.trial = trial,
                            .reference = reference,
                            .count = (int)count,
                            .width = run->block.width,
                            .plan = run->plan,
                            .has_events = run->problem->events.count > 0,
                            .most = most,
                            .truth = room,
                            .slopes = {room + count, room + 2 * count},
                            .before = room + 3 * count};
    scorer.halved = fabs(reference->trusted_until - run->plan.start) <=
                    MOST_STEPS_HALVED * fabs(run->plan.step);
    scorer.batched = (!scorer.halved || run->plan.method->order == 1) &&
                     plan_has_fixed_step(&run->plan) && !run->problem->events.count;
    for (size_t i = 0; i < count; i++)
        scorer.batched &= !reference->exact[i];
    trial->scores = memory_alloc(count, sizeof *trial->scores);
    bool going = run_ahead_read(run, score_block, &scorer, progress);
    finish_scores(&scorer);
    score_stop(trial, reference);
    reference_judge(reference, run);
    free(room);
    return going;
}

double trial_work(const struct reference *reference, const struct plan *plan)
{
    const struct problem *problem = reference->problem;
    const struct ode_system *system = reference->system;
    /* Not the plan's count of steps: a run with no end of its own stops about where the truth does.
     */
    double steps = fabs((problem->until - plan->start) / plan->step);
    /* Checking every row for events or a stop takes about three times as long. */
    if (problem->stop || problem->events.count)
        steps *= 3;
    /* An instruction takes a nanosecond or two, and so does scoring a value. */
    double count = system->count, step = 1.5 * system->machine->length * plan->method->stages;
    if (plan->method->implicit_weight > 0)
        step *= 10 + count * count / 10;
    return steps * (step + 2 * (1 + count));
}

void trial_free(struct trial *trial)
{
    run_free(trial->run);
    free(trial->scores);
    *trial = (struct trial){0};
}
