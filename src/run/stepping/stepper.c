#include "run/stepping/stepper.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/stepping/adaptive_events.h"
#include "run/stepping/step_control.h"

struct stepper *stepper_create(const struct problem *problem, const struct scheme *scheme,
                               const struct plan *plan)
{
    struct stepper *stepper = memory_alloc(1, sizeof *stepper);
    *stepper = (struct stepper){
        .problem = problem, .scheme = scheme, .plan = plan, .machine = machine_create(scheme)};
    stepper->slots = memory_alloc((size_t)scheme->slot_count, sizeof *stepper->slots);
    stepper->machine->registers[SLOT_TIME] = stepper->problem->start;
    for (int i = 0; i < scheme->model->variable_count; i++)
        stepper->machine->registers[SLOT_TIME + 1 + i] = problem_start_of(stepper->problem, i);
    if (scheme->implicit)
        stepper->solver = implicit_solver_create(problem, plan->method, scheme, stepper->machine);
    if (!plan_has_fixed_step(plan)) {
        stepper->limit = step_limit_create(problem, scheme, stepper->machine);
        stepper->events = adaptive_events_create(problem, scheme, stepper->machine);
    }
    return stepper;
}

void stepper_free(struct stepper *stepper)
{
    if (!stepper)
        return;
    step_limit_free(stepper->limit);
    adaptive_events_free(stepper->events);
    implicit_solver_free(stepper->solver);
    machine_free(stepper->machine);
    free(stepper->slots);
    free(stepper);
}

size_t stepper_position_size(const struct stepper *stepper)
{
    return 2 + (size_t)(stepper->machine->variables + stepper->scheme->carry_count);
}

void stepper_save(const struct stepper *stepper, double *position)
{
    position[POSITION_PROPOSAL] = stepper->proposal;
    memcpy(position + POSITION_TIME, stepper->machine->registers + SLOT_TIME,
           (stepper_position_size(stepper) - 1) * sizeof *position);
}

void stepper_restore(struct stepper *stepper, long row, const double *position)
{
    stepper->row = row;
    stepper->evaluated = false;
    stepper->proposal = position[POSITION_PROPOSAL];
    memcpy(stepper->machine->registers + SLOT_TIME, position + POSITION_TIME,
           (stepper_position_size(stepper) - 1) * sizeof *position);
}

double stepper_time(const struct stepper *stepper)
{
    return stepper->machine->registers[SLOT_TIME];
}

int stepper_endless_event(const struct stepper *stepper)
{
    return stepper->events ? adaptive_events_endless(stepper->events) : -1;
}

static bool events_go_on(const struct stepper *stepper)
{
    return stepper->events && adaptive_events_go_on(stepper->events);
}

bool stepper_at_end(const struct stepper *stepper)
{
    if (plan_has_fixed_step(stepper->plan))
        return stepper->row == stepper->plan->steps;
    if (stepper->problem->open_ended && stepper->row == PROBLEM_OPEN_STEPS)
        return true;
    return stepper_time(stepper) == stepper->plan->until && !events_go_on(stepper);
}

static void take_fixed_step(struct stepper *stepper)
{
    const struct plan *plan = stepper->plan;
    struct machine *machine = stepper->machine;
    double step = stepper->row + 1 == plan->steps ? plan->last_step : plan->step;
    stepper->next_time = plan_time(plan, stepper->row + 1);
    machine->registers[SLOT_STEP] = step;
    if (stepper->scheme->whole_step)
        machine->registers[machine->register_of_slot[stepper->scheme->whole_step]] =
            step == plan->step;
    if (!stepper->solver) {
        machine_run(machine);
        return;
    }
    struct newton_result result = implicit_solver_solve(stepper->solver, step, stepper->next_time);
    stepper->unsolved = result.failure;
    stepper->attempts += result.evaluations;
    stepper->newton_needed_help |= result.rounds == 0;
    if (result.rounds > stepper->most_newton_rounds)
        stepper->most_newton_rounds = result.rounds;
}

static void work_out_step(struct stepper *stepper)
{
    const struct plan *plan = stepper->plan;
    struct machine *machine = stepper->machine;
    stepper->stalled = false;
    stepper->unsolved = NEWTON_SOLVED;
    bool last = stepper_at_end(stepper);
    /* The row's own values, which events and the stop may need before any step is tried. */
    if (last || stepper->scheme->stops || (stepper->limit && stepper->scheme->event_count)) {
        machine->registers[SLOT_STEP] = NAN;
        machine_run(machine);
    }
    stepper->stopped = stepper->scheme->stops && stepper->row > 0 &&
                       machine_value(machine, stepper->scheme->stops) == 1;
    if (last || stepper->stopped)
        return;
    if (plan_has_fixed_step(plan)) {
        take_fixed_step(stepper);
    } else if (events_go_on(stepper)) {
        machine->registers[SLOT_STEP] = 0;
        machine_run(machine);
        stepper->next_time = stepper_time(stepper);
        stepper->next_proposal = stepper->proposal;
    } else {
        struct chosen_step chosen = step_control_choose(stepper->problem, stepper->scheme, machine,
                                                        stepper->limit, stepper->proposal);
        stepper->stalled = chosen.stalled;
        stepper->next_time = chosen.end;
        stepper->next_proposal = chosen.next_proposal;
        stepper->attempts += chosen.attempts;
    }
}

double *stepper_evaluate(struct stepper *stepper)
{
    if (stepper->evaluated)
        return stepper->slots;
    work_out_step(stepper);
    machine_copy_slots(stepper->machine, stepper->scheme->slot_count, stepper->slots);
    stepper->slots[SLOT_ROW] = (double)stepper->row;
    stepper->evaluated = true;
    return stepper->slots;
}

void stepper_step(struct stepper *stepper)
{
    const double *slots = stepper_evaluate(stepper);
    memcpy(stepper->machine->registers + SLOT_TIME + 1, slots + scheme_next(stepper->scheme, 0),
           (size_t)stepper->machine->variables * sizeof *slots);
    double *carried = stepper->machine->registers + SLOT_TIME + 1 + stepper->machine->variables;
    for (int i = 0; i < stepper->scheme->carry_count; i++) {
        if (stepper->scheme->carries[i].from)
            carried[i] = slots[stepper->scheme->carries[i].from];
    }
    stepper->machine->registers[SLOT_TIME] = stepper->next_time;
    if (stepper->events)
        adaptive_events_arrive(stepper->events, slots);
    stepper->proposal = stepper->next_proposal;
    stepper->row++;
    stepper->evaluated = false;
}

long stepper_take_steps(struct stepper *stepper, long most, double *out)
{
    const struct plan *plan = stepper->plan;
    long whole = plan->steps - plan_is_shortened(plan) - stepper->row;
    long count = whole < most ? whole : most;
    if (count <= 0 || !scheme_is_plain(stepper->scheme))
        return 0;
    stepper->machine->registers[SLOT_STEP] = plan->step;
    machine_take_steps(stepper->machine, plan->times, stepper->row, count, out);
    stepper->row += count;
    stepper->evaluated = false;
    return count;
}
