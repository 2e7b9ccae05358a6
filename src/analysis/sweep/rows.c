#include "analysis/sweep/rows.h"

#include <stdlib.h>

#include "reference/horizon.h"
#include "run/batch_run.h"
#include "run/events/crossing.h"
#include "run/stepping/schemes.h"
#include "system/parallel.h"

enum {
    LEAST_IN_BATCH = 8,   /* fewer runs are as quick singly, as empty lanes cost time too */
    MOST_NODES = 1 << 16, /* 16 MB of registers for each thread */
};

/* What one thread works with. */
struct sweep_thread {
    struct sweep_runner runner;
    struct problem *problem; /* worked out again for each row */
    struct batch_run *batch;
    double *crossing;
};

struct filler {
    struct sweep_runner *runner;
    struct scheme *scheme;
    struct program program;
    bool *filled;   /* by row */
    size_t *left;   /* the rows that the lanes did not fill */
    char **reasons; /* for each of those, if it failed */
    struct sweep_thread threads[PARALLEL_MOST_THREADS];
};

/* The overrides are written for every row, so each thread allocates its own. */
static struct sweep_thread *thread_at(struct filler *self, int thread_index)
{
    struct sweep_thread *thread = &self->threads[thread_index];
    if (!thread->runner.overrides) {
        thread->runner = *self->runner;
        thread->runner.overrides =
            memory_alloc((size_t)self->runner->sweep->axis_count, sizeof(struct override));
    }
    return thread;
}

static void free_thread(struct sweep_thread *thread)
{
    free(thread->runner.overrides);
    problem_free(thread->problem);
    batch_run_free(thread->batch);
    free(thread->crossing);
}

static bool work_out_row(struct sweep_thread *thread, size_t row)
{
    struct sweep_runner *runner = &thread->runner;
    sweep_runner_choose(runner, row);
    if (thread->problem)
        return problem_rework(thread->problem, runner->overrides, NULL);
    thread->problem = problem_create(runner->model, runner->case_index, runner->overrides, NULL);
    return thread->problem != NULL;
}

/* False if the row needs a single run. */
static bool read_lane(struct sweep_thread *thread, const struct batch_member *run, size_t row)
{
    if (run->ending == BATCH_DROPPED ||
        (run->ending == BATCH_AT_END && thread->problem->open_ended))
        return false;
    struct sweep_last_rows rows = {.last = run->last, .before = run->above};
    if (run->ending == BATCH_STOPPED) {
        work_out_row(thread, row);
        crossing_find(thread->problem, run->above, run->before, run->last, thread->crossing);
        rows.crossing = thread->crossing;
    }
    struct sweep_result *result = thread->runner.result;
    double *ends = result->ends + row * (size_t)result->column_count;
    result->unstopped[row] =
        sweep_read_ends(thread->problem, rows, result->column_count, ends) == SWEEP_UNSTOPPED;
    return true;
}

static void run_batch(void *context, size_t item, int thread_index, struct progress *progress)
{
    struct filler *self = context;
    struct sweep_thread *thread = thread_at(self, thread_index);
    if (!thread->batch) {
        thread->batch = batch_run_create(self->scheme, &self->program);
        thread->crossing = memory_alloc((size_t)thread->batch->width, sizeof *thread->crossing);
    }
    size_t first = item * LANES, count = self->runner->sweep->count - first;
    if (count > LANES)
        count = LANES;
    batch_run_clear(thread->batch);
    for (size_t i = 0; i < count; i++) {
        if (work_out_row(thread, first + i))
            batch_run_join(thread->batch, (int)i, thread->problem);
    }
    if (thread->batch->live_count < LEAST_IN_BATCH)
        return;
    batch_run_finish(thread->batch, progress);
    for (size_t i = 0; i < count; i++)
        self->filled[first + i] = read_lane(thread, &thread->batch->runs[i], first + i);
}

/* The scheme is the same for every row, so any row that can be worked out will give it. */
static bool fill_in_lanes(struct filler *self)
{
    size_t count = self->runner->sweep->count, row = 0;
    struct sweep_thread *thread = thread_at(self, 0);
    while (row < count && !work_out_row(thread, row))
        row++;
    if (count - row < LEAST_IN_BATCH || !plan_has_fixed_step(&thread->problem->plan))
        return true;
    self->scheme = schemes_create_step(thread->problem, thread->problem->plan.method);
    self->program = program_compile_general(self->scheme);
    if (self->scheme->implicit || self->program.count > MOST_NODES)
        return true;
    return parallel_for((count + LANES - 1) / LANES, run_batch, self, "Sweeping",
                        self->runner->progress);
}

static void run_singly(void *context, size_t item, int thread_index, struct progress *progress)
{
    struct filler *self = context;
    struct sweep_runner runner = thread_at(self, thread_index)->runner;
    struct sweep_result *result = runner.result;
    size_t row = self->left[item];
    struct error reason;
    runner.progress = progress;
    sweep_runner_choose(&runner, row);
    enum sweep_ending ending =
        sweep_runner_run(&runner, result->ends + row * (size_t)result->column_count, &reason);
    result->unstopped[row] = ending == SWEEP_UNSTOPPED;
    if (ending == SWEEP_FAILED)
        self->reasons[item] = memory_text(reason.message);
}

static void add_failure(struct sweep_result *result, size_t row, const char *reason)
{
    if (result->failure_count == SWEEP_MOST_FAILURES)
        result->failures_left_out++;
    else
        result->failures[result->failure_count++] =
            (struct sweep_failure){row, arena_copy_text(&result->arena, reason)};
}

static void fill_singly(struct filler *self)
{
    size_t count = 0;
    for (size_t row = 0; row < self->runner->sweep->count; row++) {
        if (!self->filled[row])
            self->left[count++] = row;
    }
    if (count)
        parallel_for(count, run_singly, self, "Sweeping", self->runner->progress);
    for (size_t i = 0; i < count; i++) {
        if (self->reasons[i])
            add_failure(self->runner->result, self->left[i], self->reasons[i]);
        free(self->reasons[i]);
    }
}

/* A true solution costs far more than a row, so only some rows are tried, evenly spread. */
static void find_asymptotes(struct filler *self)
{
    enum { MOST_TRIED = 16 };
    struct sweep_result *result = self->runner->result;
    struct sweep_thread *thread = thread_at(self, 0);
    size_t count = self->runner->sweep->count, tried = count < MOST_TRIED ? count : MOST_TRIED;
    for (size_t i = 0; i < tried; i++) {
        size_t row = i ? i * (count - 1) / (tried - 1) : 0;
        /* A row with no time misleads nobody, and is the slowest to tell. */
        if (i > 0 && result->unstopped[row])
            continue;
        if (work_out_row(thread, row) && thread->problem->stop &&
            horizon_only_tends(thread->problem, self->runner->progress) &&
            result->asymptote_count++ == 0)
            result->first_asymptote = row;
    }
}

void sweep_fill_rows(struct sweep_runner *runner)
{
    size_t count = runner->sweep->count;
    struct filler self = {.runner = runner,
                          .filled = memory_alloc(count, sizeof *self.filled),
                          .left = memory_alloc(count, sizeof *self.left),
                          .reasons = memory_alloc(count, sizeof *self.reasons)};
    if (fill_in_lanes(&self))
        fill_singly(&self);
    if (sweep_has_stop(runner->model))
        find_asymptotes(&self);
    runner->fraction_done = (double)(count - 1) / (double)count;
    for (int i = 0; i < PARALLEL_MOST_THREADS; i++)
        free_thread(&self.threads[i]);
    program_free(&self.program);
    scheme_free(self.scheme);
    free(self.filled);
    free(self.left);
    free(self.reasons);
}
