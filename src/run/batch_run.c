#include "run/batch_run.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS_BETWEEN_CHECKS = 256 };

struct convoy *convoy_create(const struct scheme *scheme, const struct program *program)
{
    struct convoy *convoy = memory_alloc(1, sizeof *convoy);
    convoy->scheme = scheme;
    convoy->lanes = lanes_create(scheme, program);
    convoy->width = 1 + scheme->model->variable_count + scheme->model->derived_count;
    size_t width = (size_t)convoy->width;
    convoy->before = arena_alloc(&convoy->arena, width * LANES, sizeof(double));
    for (int i = 0; i < LANES; i++) {
        convoy->runs[i].last = arena_alloc(&convoy->arena, width, sizeof(double));
        convoy->runs[i].before = arena_alloc(&convoy->arena, width, sizeof(double));
    }
    return convoy;
}

void convoy_free(struct convoy *convoy)
{
    if (!convoy)
        return;
    lanes_free(convoy->lanes);
    arena_free(&convoy->arena);
    free(convoy);
}

void convoy_clear(struct convoy *convoy)
{
    convoy->live_count = 0;
    for (int i = 0; i < LANES; i++) {
        convoy->live[i] = false;
        convoy->runs[i].ending = CONVOY_DROPPED;
    }
}

/* The rest of a plan follows from these. A start of -0 is not one of 0 to atan2. */
static bool is_same_plan(const struct plan *a, const struct plan *b)
{
    return a->start == b->start && !signbit(a->start) == !signbit(b->start) &&
           a->until == b->until && a->step == b->step;
}

void convoy_join(struct convoy *convoy, int lane, const struct problem *problem)
{
    if (!convoy->live_count)
        convoy->plan = problem->plan;
    if (!is_same_plan(&convoy->plan, &problem->plan))
        return;
    lanes_load(convoy->lanes, lane, problem->values);
    convoy->live[lane] = true;
    convoy->live_count++;
}

static void drop(struct convoy *convoy, int lane)
{
    convoy->live[lane] = false;
    convoy->live_count--;
}

static void end_run(struct convoy *convoy, int lane, enum convoy_ending ending)
{
    struct convoy_run *run = &convoy->runs[lane];
    for (int i = 0; i < convoy->width; i++) {
        run->last[i] = lanes_slot(convoy->lanes, SLOT_TIME + i)[lane];
        run->before[i] = convoy->before[i * LANES + lane];
    }
    if (lanes_stayed_finite(convoy->lanes, lane))
        run->ending = ending;
    drop(convoy, lane);
}

static bool has_event(const struct convoy *convoy, int lane)
{
    for (int i = 0; i < convoy->scheme->event_count; i++) {
        if (lanes_slot(convoy->lanes, convoy->scheme->events[i].acts)[lane] == 1)
            return true;
    }
    return false;
}

/* No run stops in its first row. */
static void look_for_stops(struct convoy *convoy, long row)
{
    const double *stops = lanes_slot(convoy->lanes, convoy->scheme->stops);
    for (int i = 0; i < LANES && row > 0; i++) {
        if (convoy->live[i] && stops[i] == 1)
            end_run(convoy, i, has_event(convoy, i) ? CONVOY_STOPPED_AT_EVENT : CONVOY_STOPPED);
    }
    for (int i = 0; i < convoy->width; i++)
        memcpy(convoy->before + (size_t)i * LANES, lanes_slot(convoy->lanes, SLOT_TIME + i),
               LANES * sizeof(double));
}

static void drop_failures(struct convoy *convoy)
{
    for (int i = 0; i < LANES; i++) {
        if (convoy->live[i] && !lanes_stayed_finite(convoy->lanes, i))
            drop(convoy, i);
    }
}

static void set_step(struct convoy *convoy, double step)
{
    lanes_set(convoy->lanes, SLOT_STEP, step);
    if (convoy->scheme->whole_step)
        lanes_set(convoy->lanes, convoy->scheme->whole_step, step == convoy->plan.step);
}

void convoy_finish(struct convoy *convoy, const struct progress *progress)
{
    const struct plan *plan = &convoy->plan;
    lanes_begin(convoy->lanes, convoy->live);
    set_step(convoy, plan->step);
    for (long row = 0; convoy->live_count; row++) {
        if (row + 1 == plan->steps)
            set_step(convoy, plan->last_step);
        lanes_set(convoy->lanes, SLOT_TIME, row ? plan_time(plan, row) : plan->start);
        lanes_run(convoy->lanes);
        if (convoy->scheme->stops)
            look_for_stops(convoy, row);
        if (row == plan->steps)
            break;
        lanes_advance(convoy->lanes);
        if ((row + 1) % ROWS_BETWEEN_CHECKS)
            continue;
        drop_failures(convoy);
        if (!progress_continue(progress, "Sweeping", (double)row / (double)plan->steps))
            return;
    }
    for (int i = 0; i < LANES; i++) {
        if (convoy->live[i])
            end_run(convoy, i, CONVOY_AT_END);
    }
}
