#include "run/run.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "run/events/before.h"
#include "run/events/crossing.h"
#include "run/events/events.h"
#include "run/events/missed_events.h"
#include "run/fault.h"
#include "run/problem/exact_ends.h"
#include "run/problem/exact_point.h"
#include "run/stepping/schemes.h"

enum {
    MOST_BLOCK_ROWS = 1024,
    /* Instructions in a block, so that the screen answers keys between blocks of a large model. */
    MOST_BLOCK_WORK = 1 << 17,
    /* More than this means a stiff problem, on which an explicit method crawls. */
    MOST_ADAPTIVE_STEPS = 10000000,
};

static bool is_watched(const struct run *run, int variable)
{
    return run->negatives[variable].row < 0 && problem_start_of(run->problem, variable) > 0;
}

struct run *run_create(const struct problem *problem, const struct plan *plan, bool traced)
{
    const struct model *model = problem->model;
    struct run *run = memory_alloc(1, sizeof *run);
    *run = (struct run){.problem = problem, .plan = *plan, .block_rows = MOST_BLOCK_ROWS};
    struct arena *arena = &run->arena;
    run->scheme = schemes_create_step(problem, plan->method);
    run->front = stepper_create(run->problem, run->scheme, &run->plan);
    int width = run->block.width = run->front->machine->width;
    while (run->block_rows > 1 &&
           run->block_rows * (run->front->machine->length + width) > MOST_BLOCK_WORK)
        run->block_rows /= 2;
    run->checkpoints =
        (struct checkpoints){.spacing = run->block_rows, .size = stepper_position_size(run->front)};
    run->block.values = memory_alloc((size_t)(run->block_rows * width), sizeof(double));
    if (problem->events.count)
        run->block.before = arena_alloc(arena, (size_t)(run->block_rows * width), sizeof(double));
    run->saved_position = arena_alloc(arena, stepper_position_size(run->front), sizeof(double));
    run->trace = traced ? trace_create(width) : NULL;
    run->negatives = arena_alloc(arena, (size_t)model->variable_count, sizeof *run->negatives);
    for (int i = 0; i < model->variable_count; i++)
        run->negatives[i].row = -1;
    run->symbols = problem_copy_values(problem);
    run->input_watch = input_watch_create(arena, problem);
    if (plan_has_fixed_step(plan))
        run->missed = missed_events_create(arena, problem, run->scheme);
    run->crossing = arena_alloc(arena, (size_t)width, sizeof *run->crossing);
    run->block_events = arena_alloc(arena, (size_t)run->block_rows, sizeof *run->block_events);
    run->event_totals =
        arena_alloc(arena, (size_t)problem->events.count, sizeof *run->event_totals);
    run->pile_ups = arena_alloc(arena, (size_t)problem->events.count, sizeof *run->pile_ups);
    return run;
}

void run_free(struct run *run)
{
    if (!run)
        return;
    stepper_free(run->front);
    stepper_free(run->reader);
    scheme_free(run->scheme);
    trace_free(run->trace);
    buffer_free(&run->note);
    free(run->block.values);
    checkpoints_free(&run->checkpoints);
    free(run->symbols);
    free(run->exact_ends);
    arena_free(&run->arena);
    free(run);
}

static bool all_finite(const double *values, long count)
{
    for (long i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            return false;
    }
    return true;
}

/* Fills the block by the fast path, unless a row in it fails. A variable that is not finite stays
 * so, so one look at the end covers them all. */
static bool fill_block_fast(struct run *run, long most)
{
    struct stepper *front = run->front;
    struct block *block = &run->block;
    stepper_save(front, run->saved_position);
    block->count = stepper_take_steps(front, most, block->values);
    if (all_finite(front->machine->registers + SLOT_TIME, 1 + front->machine->variables) &&
        (!run->problem->model->derived_count ||
         all_finite(block->values, block->count * block->width)))
        return block->count > 0;
    stepper_restore(front, block->first, run->saved_position);
    block->count = 0;
    return false;
}

/* The fast path without writing any rows. It stands only if none of them would have been worth a
 * note. */
static bool skip_block(struct run *run, long most)
{
    struct stepper *front = run->front;
    const struct machine *machine = front->machine;
    bool watched = false, negative = false;
    for (int i = 0; i < machine->variables; i++) {
        watched |= is_watched(run, i);
        negative |= machine->registers[SLOT_TIME + 1 + i] < 0;
    }
    if (run->problem->model->derived_count || run->input_watch ||
        (watched && (negative || !machine->sees_negatives)))
        return false;
    stepper_save(front, run->saved_position);
    long count = stepper_take_steps(front, most, NULL);
    if (all_finite(machine->registers + SLOT_TIME, 1 + machine->variables) &&
        !(watched && machine->saw_negative)) {
        run->rows += count;
        return count > 0;
    }
    stepper_restore(front, run->rows, run->saved_position);
    return false;
}

static bool is_at_step_limit(const struct run *run)
{
    return !plan_has_fixed_step(&run->plan) && run->front->row == MOST_ADAPTIVE_STEPS;
}

static void begin_failure(struct run *run, const double *slots)
{
    struct buffer *note = &run->note;
    run->failed = true;
    buffer_format(note, "the run ends at row %ld (", run->front->row);
    problem_add_time(run->problem, slots[SLOT_TIME], note);
    buffer_format(note, "), as step %ld cannot be taken: ", run->front->row + 1);
}

static void fail(struct run *run, const double *slots)
{
    struct buffer *note = &run->note;
    begin_failure(run, slots);
    if (is_at_step_limit(run)) {
        buffer_format(
            note, "%s is limited to %s steps, and this problem looks stiff%s",
            run->plan.method->name, number_count(MOST_ADAPTIVE_STEPS).text,
            run->front->limit && run->front->limit->any_on_state ? ", or sticks on a switch" : "");
        return;
    }
    if (run->front->unsolved > NEWTON_NOT_FINITE) {
        buffer_add(note, implicit_solver_failure_words(run->front->solver, run->front->unsolved));
        return;
    }
    size_t mark = note->length;
    fault_explain(run->scheme, slots, run->symbols, note);
    if (run->front->stalled)
        buffer_format(note,
                      "%sthe step size has shrunk to nothing, so the solution probably "
                      "blows up or ends here",
                      note->length > mark ? "; " : "");
}

/* Counts the events of a row. Returns one that is piling up, or -1. With a fixed step none can. */
static int count_events(struct run *run, const double *slots)
{
    int piling = stepper_endless_event(run->front);
    run->block_events[run->block.count] = (unsigned char)events_acting(run->scheme, slots);
    for (int i = 0; i < run->scheme->event_count; i++) {
        if (slots[run->scheme->events[i].acts] != 1)
            continue;
        int event = run->scheme->events[i].event;
        run->event_totals[event]++;
        if (!plan_has_fixed_step(&run->plan) &&
            pile_up_add(&run->pile_ups[event], run->plan.start, slots[SLOT_TIME]))
            piling = event;
    }
    return piling;
}

static void keep_before(struct run *run, const double *slots)
{
    struct block *block = &run->block;
    memcpy(block->before + block->count * block->width, before_row(run->scheme, slots),
           (size_t)block->width * sizeof *slots);
    if (!run->observed_jump.found && events_acting(run->scheme, slots))
        run->observed_jump = observations_find_at_jump(
            run->problem, slots + before_slot(run->scheme), slots + SLOT_TIME);
}

/* Until the stop, run->crossing holds the row before. */
static void stop(struct run *run, const double *slots)
{
    run->stopped = true;
    /* An adaptive step ends at the stop, so an event on that row is at the same moment. */
    if (events_acting(run->scheme, slots) && !plan_has_fixed_step(&run->plan))
        memcpy(run->crossing, slots + SLOT_TIME, (size_t)run->block.width * sizeof *slots);
    else
        crossing_find(run->problem, run->crossing, before_row(run->scheme, slots),
                      slots + SLOT_TIME, run->crossing);
}

static void end(struct run *run, const double *slots)
{
    fault_explain(run->scheme, slots, run->symbols, &run->note);
    if (run->note.length)
        buffer_splice(&run->note, 0, 0, "in the last row, ");
    if (run->front->stopped) {
        stop(run, slots);
    } else if (run->problem->open_ended) {
        run->failed = true;
        buffer_cut(&run->note, 0);
        buffer_format(&run->note, "the condition to stop has not held in %s steps, up to ",
                      number_count(run->front->row).text);
        problem_add_time(run->problem, slots[SLOT_TIME], &run->note);
        buffer_add(&run->note, ", so the run gives up");
        if (!missed_events_stop_level(run->missed))
            buffer_add(&run->note, "; to go further, give until a later time");
    }
}

/* Whether the row has all the values that a run needs. It notes those that one can do without. */
static bool check_row(struct run *run, const double *slots)
{
    if (all_finite(slots + SLOT_TIME, run->block.width))
        return true;
    if (!run->empty_cells)
        run->empty_cells = empty_cells_create(&run->arena, run->problem);
    return empty_cells_add(run->empty_cells, run->scheme, slots);
}

static bool can_step(const struct run *run, const double *slots)
{
    const struct scheme *scheme = run->scheme;
    return !run->front->stalled && !run->front->unsolved &&
           all_finite(slots + scheme_next(scheme, 0), scheme->model->variable_count) &&
           !(scheme->stops && isnan(slots[scheme->stops])) && !is_at_step_limit(run);
}

/* Fills the block by the slow path, which checks every row. */
static void fill_block_row_by_row(struct run *run, long most)
{
    struct stepper *front = run->front;
    struct block *block = &run->block;
    size_t size = (size_t)block->width * sizeof(double);
    while (block->count < most && !run->finished) {
        const double *slots = stepper_evaluate(front);
        int piling = count_events(run, slots);
        if (run->missed)
            missed_events_add(run->missed, slots);
        if (block->before)
            keep_before(run, slots);
        bool sound = check_row(run, slots);
        memcpy(block->values + block->count++ * block->width, slots + SLOT_TIME, size);
        run->finished = true;
        if (stepper_at_end(front) || front->stopped) {
            end(run, slots);
        } else if (piling >= 0) {
            begin_failure(run, slots);
            buffer_format(&run->note,
                          "the event '%s' comes ever faster, and piles up here without end",
                          run->problem->events.items[piling]->event->name);
        } else if (!sound || !can_step(run, slots)) {
            fail(run, slots);
        } else {
            run->finished = false;
            memcpy(run->crossing, slots + SLOT_TIME, size);
            stepper_step(front);
        }
    }
}

static void find_negatives(struct run *run)
{
    const struct block *block = &run->block;
    for (int i = 0; i < run->problem->model->variable_count; i++) {
        const double *row = block->values, *end = row + block->count * block->width;
        if (!is_watched(run, i))
            continue;
        /* A run that stops once a height is negative has not gone wrong in its last row. */
        if (run->stopped)
            end -= block->width;
        while (row < end && !(row[1 + i] < 0))
            row += block->width;
        if (row < end)
            run->negatives[i] = (struct first_negative){
                block->first + (row - block->values) / block->width, row[0], row[1 + i],
                !model_variable(run->problem->model, i)->label, false};
    }
}

static bool advance(struct run *run, bool needs_rows)
{
    if (run->finished)
        return false;
    checkpoints_offer(&run->checkpoints, run->front);
    run->block.first = run->rows;
    long most = run->block_rows - run->rows % run->block_rows;
    run->block.count = 0;
    bool plain = scheme_is_plain(run->scheme);
    if (plain && !needs_rows && skip_block(run, most))
        return true;
    if (!plain || !fill_block_fast(run, most))
        fill_block_row_by_row(run, most);
    run->rows += run->block.count;
    find_negatives(run);
    if (run->input_watch)
        input_watch_add(run->input_watch, &run->block, run->front->machine->sides_read);
    if (run->trace)
        trace_add(run->trace, &run->block);
    if (run->trace && run->failed)
        trace_cut_runaway(run->trace);
    return true;
}

bool run_advance(struct run *run)
{
    return advance(run, true);
}

bool run_reach(struct run *run, long row, struct progress *progress)
{
    while (run->rows <= row && advance(run, run->trace != NULL)) {
        if (!progress_continue(progress, "Stepping", run_fraction(run)))
            return false;
    }
    return true;
}

bool run_finish(struct run *run, struct progress *progress)
{
    return run_reach(run, LONG_MAX, progress);
}

static bool plan_tells_length(const struct run *run)
{
    return plan_has_fixed_step(&run->plan) && !run->problem->stop;
}

bool run_length_is_known(const struct run *run)
{
    return run->finished || plan_tells_length(run);
}

double run_end_time(const struct run *run)
{
    return run->problem->stop ? stepper_time(run->front) : run->plan.until;
}

long run_length(const struct run *run)
{
    return plan_tells_length(run) ? run->plan.steps + 1 : run->rows;
}

double run_time(struct run *run, long row)
{
    if (plan_has_fixed_step(&run->plan))
        return plan_time(&run->plan, row);
    return run_row(run, row)[SLOT_TIME];
}

double run_fraction(const struct run *run)
{
    const struct plan *plan = &run->plan;
    if (run->finished || plan->until == plan->start)
        return 1;
    return (stepper_time(run->front) - plan->start) / (plan->until - plan->start);
}

int64_t run_evaluations(const struct run *run)
{
    const struct method *method = run->plan.method;
    /* The pair's last slope is the next step's first. */
    if (method_is_adaptive(method))
        return 1 + run->front->attempts * (method->stages - 1);
    if (run->scheme->implicit)
        return run->front->attempts;
    return (int64_t)(run->rows - 1) * method->stages;
}

static void seek(struct run *run, long row)
{
    if (!run->reader)
        run->reader = stepper_create(run->problem, run->scheme, &run->plan);
    struct stepper *reader = run->reader;
    checkpoints_approach(&run->checkpoints, reader, row);
    while (reader->row < row) {
        long left = row - reader->row;
        if (reader->evaluated || !stepper_take_steps(reader, left, NULL))
            stepper_step(reader);
    }
}

const double *run_row(struct run *run, long row)
{
    const struct scheme *scheme = run->scheme;
    seek(run, row);
    double *slots = stepper_evaluate(run->reader);
    for (int i = 0; i < scheme->model->variable_count; i++) {
        if (!run->problem->exact[i])
            continue;
        if (!run->exact_ends)
            run->exact_ends = exact_ends_find(run->problem);
        double exact = exact_end_is_passed(run->problem, run->exact_ends[i], slots[SLOT_TIME])
                           ? NAN
                           : exact_at(run->problem, i, slots[SLOT_TIME], run->symbols).value;
        slots[scheme_exact(scheme, i)] = exact;
        slots[scheme_error(scheme, i)] = slots[scheme_state(scheme, 0, i)] - exact;
    }
    return slots;
}

/* The last row of an adaptive run that is not past `time`. */
static long row_before(struct run *run, double time)
{
    double direction = run->plan.step;
    long row = checkpoints_row_before(&run->checkpoints, time, direction);
    if (run->reader && run->reader->row > row &&
        (stepper_time(run->reader) - time) * direction <= 0)
        row = run->reader->row;
    for (; row + 1 < run->rows; row++) {
        run_row(run, row);
        if ((run->reader->next_time - time) * direction > 0)
            break;
    }
    return row;
}

long run_nearest(struct run *run, double time)
{
    long row;
    if (plan_has_fixed_step(&run->plan))
        row = (long)fmin(fmax(floor((time - run->plan.start) / run->plan.step), 0),
                         (double)run->rows - 1);
    else
        row = row_before(run, time);
    if (row + 1 == run->rows)
        return row;
    double before = run_time(run, row);
    /* Stepping the reader on, and back for the caller, would start from a checkpoint again. */
    double after =
        plan_has_fixed_step(&run->plan) ? run_time(run, row + 1) : run->reader->next_time;
    return fabs(after - time) < fabs(before - time) ? row + 1 : row;
}
