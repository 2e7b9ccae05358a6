#include "analysis/sweep/rows.h"

#include <stdlib.h>

#include "run/batch_run.h"
#include "run/events/crossing.h"
#include "run/stepping/schemes.h"
#include "system/parallel.h"

enum {
    LEAST_IN_CONVOY = 8,  /* fewer runs are as quick singly, as empty lanes cost time too */
    MOST_NODES = 1 << 16, /* 16 MB of registers for each thread */
};

/* What one thread works with. */
struct hand {
    struct sweep_runner runner;
    struct problem *problem; /* worked out again for each row */
    struct convoy *convoy;
    double *crossing;
};

struct filler {
    struct sweep_runner *runner;
    struct scheme *scheme;
    struct program program;
    bool *filled;   /* by row */
    size_t *left;   /* the rows that the lanes did not fill */
    char **reasons; /* for each of those, if it failed */
    struct hand hands[PARALLEL_MOST_THREADS];
};

/* The overrides are written for every row, so each thread allocates its own. */
static struct hand *take_hand(struct filler *self, int thread)
{
    struct hand *hand = &self->hands[thread];
    if (!hand->runner.overrides) {
        hand->runner = *self->runner;
        hand->runner.overrides =
            memory_alloc((size_t)self->runner->sweep->axis_count, sizeof(struct override));
    }
    return hand;
}

static void free_hand(struct hand *hand)
{
    free(hand->runner.overrides);
    problem_free(hand->problem);
    convoy_free(hand->convoy);
    free(hand->crossing);
}

static bool work_out_row(struct hand *hand, size_t row)
{
    struct sweep_runner *runner = &hand->runner;
    struct error unused;
    sweep_runner_choose(runner, row);
    if (hand->problem)
        return problem_rework(hand->problem, runner->overrides, &unused);
    hand->problem = problem_create(runner->model, runner->case_index, runner->overrides, &unused);
    return hand->problem != NULL;
}

/* False if the row needs a single run. */
static bool read_lane(struct hand *hand, const struct convoy_run *run, size_t row)
{
    if (run->ending == CONVOY_DROPPED ||
        (run->ending == CONVOY_AT_END && hand->problem->open_ended))
        return false;
    struct sweep_last_rows rows = {.last = run->last, .before = run->before};
    if (run->ending == CONVOY_STOPPED_AT_EVENT) {
        rows.crossing = run->last;
    } else if (run->ending == CONVOY_STOPPED) {
        work_out_row(hand, row);
        crossing_find(hand->problem, run->before, run->last, hand->crossing);
        rows.crossing = hand->crossing;
    }
    struct sweep_result *result = hand->runner.result;
    double *ends = result->ends + row * (size_t)result->column_count;
    result->unstopped[row] =
        sweep_read_ends(hand->problem, rows, result->column_count, ends) == SWEEP_UNSTOPPED;
    return true;
}

static void run_convoy(void *context, size_t item, int thread, const struct progress *progress)
{
    struct filler *self = context;
    struct hand *hand = take_hand(self, thread);
    if (!hand->convoy) {
        hand->convoy = convoy_create(self->scheme, &self->program);
        hand->crossing = memory_alloc((size_t)hand->convoy->width, sizeof *hand->crossing);
    }
    size_t first = item * LANES, count = self->runner->sweep->count - first;
    if (count > LANES)
        count = LANES;
    convoy_clear(hand->convoy);
    for (size_t i = 0; i < count; i++) {
        if (work_out_row(hand, first + i))
            convoy_join(hand->convoy, (int)i, hand->problem);
    }
    if (hand->convoy->live_count < LEAST_IN_CONVOY)
        return;
    convoy_finish(hand->convoy, progress);
    for (size_t i = 0; i < count; i++)
        self->filled[first + i] = read_lane(hand, &hand->convoy->runs[i], first + i);
}

/* The scheme is the same for every row, so any row that can be worked out will give it. */
static bool fill_in_lanes(struct filler *self)
{
    size_t count = self->runner->sweep->count, row = 0;
    struct hand *hand = take_hand(self, 0);
    while (row < count && !work_out_row(hand, row))
        row++;
    if (count - row < LEAST_IN_CONVOY || !plan_has_fixed_step(&hand->problem->plan))
        return true;
    self->scheme = problem_scheme(hand->problem, hand->problem->plan.method);
    self->program = program_compile_open(self->scheme);
    if (self->scheme->implicit || self->program.count > MOST_NODES)
        return true;
    return parallel_for((count + LANES - 1) / LANES, run_convoy, self, "Sweeping",
                        self->runner->progress);
}

static void run_singly(void *context, size_t item, int thread, const struct progress *progress)
{
    struct filler *self = context;
    struct sweep_runner runner = take_hand(self, thread)->runner;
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
            (struct sweep_failure){row, arena_format(&result->arena, "%s", reason)};
}

static bool fill_singly(struct filler *self)
{
    size_t count = 0;
    for (size_t row = 0; row < self->runner->sweep->count; row++) {
        if (!self->filled[row])
            self->left[count++] = row;
    }
    bool finished =
        !count || parallel_for(count, run_singly, self, "Sweeping", self->runner->progress);
    for (size_t i = 0; i < count; i++) {
        if (self->reasons[i])
            add_failure(self->runner->result, self->left[i], self->reasons[i]);
        free(self->reasons[i]);
    }
    return finished;
}

void sweep_fill_rows(struct sweep_runner *runner)
{
    size_t count = runner->sweep->count;
    struct filler self = {.runner = runner,
                          .filled = memory_alloc(count, sizeof *self.filled),
                          .left = memory_alloc(count, sizeof *self.left),
                          .reasons = memory_alloc(count, sizeof *self.reasons)};
    runner->cancelled = !fill_in_lanes(&self) || !fill_singly(&self);
    runner->share_done = (double)(count - 1) / (double)count;
    for (int i = 0; i < PARALLEL_MOST_THREADS; i++)
        free_hand(&self.hands[i]);
    program_free(&self.program);
    if (self.scheme)
        scheme_free(self.scheme);
    free(self.filled);
    free(self.left);
    free(self.reasons);
}
