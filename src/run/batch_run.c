#include "run/batch_run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/events/before.h"

enum { ROWS_BETWEEN_CHECKS = 256 };

struct batch_run *batch_run_create(const struct scheme *scheme, const struct program *program)
{
    struct batch_run *batch = memory_alloc(1, sizeof *batch);
    batch->scheme = scheme;
    batch->lanes = lanes_create(scheme, program);
    batch->width = 1 + model_series_count(scheme->model);
    size_t width = (size_t)batch->width;
    batch->above = arena_alloc(&batch->arena, width * LANES, sizeof(double));
    for (int i = 0; i < LANES; i++) {
        batch->runs[i].last = arena_alloc(&batch->arena, width, sizeof(double));
        batch->runs[i].above = arena_alloc(&batch->arena, width, sizeof(double));
        batch->runs[i].room = arena_alloc(&batch->arena, width, sizeof(double));
    }
    return batch;
}

void batch_run_free(struct batch_run *batch)
{
    if (!batch)
        return;
    lanes_free(batch->lanes);
    arena_free(&batch->arena);
    free(batch);
}

void batch_run_clear(struct batch_run *batch)
{
    batch->live_count = 0;
    for (int i = 0; i < LANES; i++) {
        batch->live[i] = false;
        batch->runs[i].ending = BATCH_DROPPED;
    }
}

/* The rest of a plan follows from these. A start of -0 is not one of 0 to atan2. */
static bool is_same_plan(const struct plan *a, const struct plan *b)
{
    return a->start == b->start && !signbit(a->start) == !signbit(b->start) &&
           a->until == b->until && a->step == b->step;
}

void batch_run_join(struct batch_run *batch, int lane, const struct problem *problem)
{
    if (!batch->live_count)
        batch->plan = problem->plan;
    if (!is_same_plan(&batch->plan, &problem->plan))
        return;
    lanes_load(batch->lanes, lane, problem->values);
    batch->live[lane] = true;
    batch->live_count++;
}

static void drop(struct batch_run *batch, int lane)
{
    batch->live[lane] = false;
    batch->live_count--;
}

static bool has_event(const struct batch_run *batch, int lane)
{
    for (int i = 0; i < batch->scheme->event_count; i++) {
        if (lanes_slot(batch->lanes, batch->scheme->events[i].acts)[lane] == 1)
            return true;
    }
    return false;
}

static void end_run(struct batch_run *batch, int lane, enum batch_ending ending)
{
    struct batch_member *run = &batch->runs[lane];
    for (int i = 0; i < batch->width; i++) {
        run->last[i] = lanes_slot(batch->lanes, SLOT_TIME + i)[lane];
        run->above[i] = batch->above[i * LANES + lane];
    }
    run->before = has_event(batch, lane) ? run->room : run->last;
    for (int i = 0; run->before != run->last && i < batch->width; i++)
        run->before[i] = lanes_slot(batch->lanes, before_slot(batch->scheme) + i)[lane];
    if (lanes_stayed_finite(batch->lanes, lane))
        run->ending = ending;
    drop(batch, lane);
}

/* No run stops in its first row. */
static void look_for_stops(struct batch_run *batch, long row)
{
    const double *stops = lanes_slot(batch->lanes, batch->scheme->stops);
    for (int i = 0; i < LANES && row > 0; i++) {
        if (batch->live[i] && stops[i] == 1)
            end_run(batch, i, BATCH_STOPPED);
    }
    for (int i = 0; i < batch->width; i++)
        memcpy(batch->above + (size_t)i * LANES, lanes_slot(batch->lanes, SLOT_TIME + i),
               LANES * sizeof(double));
}

static void drop_failures(struct batch_run *batch)
{
    for (int i = 0; i < LANES; i++) {
        if (batch->live[i] && !lanes_stayed_finite(batch->lanes, i))
            drop(batch, i);
    }
}

static void set_step(struct batch_run *batch, double step)
{
    lanes_set(batch->lanes, SLOT_STEP, step);
    if (batch->scheme->whole_step)
        lanes_set(batch->lanes, batch->scheme->whole_step, step == batch->plan.step);
}

void batch_run_finish(struct batch_run *batch, struct progress *progress)
{
    const struct plan *plan = &batch->plan;
    lanes_begin(batch->lanes, batch->live);
    set_step(batch, plan->step);
    for (long row = 0; batch->live_count; row++) {
        if (row + 1 == plan->steps)
            set_step(batch, plan->last_step);
        lanes_set(batch->lanes, SLOT_TIME, row ? plan_time(plan, row) : plan->start);
        lanes_run(batch->lanes);
        if (batch->scheme->stops)
            look_for_stops(batch, row);
        if (row == plan->steps)
            break;
        lanes_advance(batch->lanes);
        if ((row + 1) % ROWS_BETWEEN_CHECKS)
            continue;
        drop_failures(batch);
        if (!progress_continue(progress, "Sweeping", (double)row / (double)plan->steps))
            return;
    }
    for (int i = 0; i < LANES; i++) {
        if (batch->live[i])
            end_run(batch, i, BATCH_AT_END);
    }
}
