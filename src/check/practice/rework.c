#include "check/practice/rework.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void let_go(struct rework *rework)
{
    size_t count = (size_t)rework->run->scheme->slot_count;
    memcpy(rework->slots, rework->right, count * sizeof *rework->slots);
    memset(rework->held, 0, count * sizeof *rework->held);
}

struct rework rework_init(struct run *run, long row)
{
    size_t count = (size_t)run->scheme->slot_count;
    struct rework rework = {.run = run,
                            .row = row,
                            .right = memory_alloc(count, sizeof(double)),
                            .slots = memory_alloc(count, sizeof(double)),
                            .held = memory_alloc(count, sizeof(bool)),
                            .symbols = problem_copy_values(run->problem)};
    memcpy(rework.right, run_row(run, row), count * sizeof *rework.right);
    let_go(&rework);
    return rework;
}

void rework_free(struct rework *rework)
{
    free(rework->right);
    free(rework->slots);
    free(rework->held);
    free(rework->symbols);
}

void rework_hold(struct rework *rework, int slot, double value)
{
    rework->slots[slot] = value;
    rework->held[slot] = true;
}

/* Whether it is the time, a variable or a derived quantity of the stage. */
static bool is_bound_at(const struct scheme *scheme, int slot, int stage)
{
    return slot >= scheme_time(scheme, stage) &&
           slot < scheme_derived(scheme, stage, scheme->model->derived_count);
}

double rework_misread(struct rework *rework, struct misreading misreading, int slot)
{
    const struct scheme *scheme = rework->run->scheme;
    struct arena scratch = {0};
    struct scope scope = {.model = misreading_model(misreading, scheme->model, &scratch),
                          .symbols = rework->symbols,
                          .slots = rework->slots};
    int bound_stage = -1;
    for (int i = 0; i < scheme->order_count; i++) {
        int at = scheme->order[i];
        const struct slot *definition = &scheme->slots[at];
        if (rework->held[at])
            continue;
        if (definition->stage != bound_stage)
            scheme_bind(scheme, rework->slots, definition->stage, rework->symbols);
        rework->slots[at] =
            expr_evaluate(misreading_apply(misreading, definition->expr, &scratch), &scope).value;
        bound_stage = is_bound_at(scheme, at, definition->stage) ? -1 : definition->stage;
    }
    double result = rework->slots[slot];
    arena_free(&scratch);
    let_go(rework);
    return result;
}

double rework_result(struct rework *rework, int slot)
{
    return rework_misread(rework, (struct misreading){MISREAD_NOTHING, NULL}, slot);
}

double rework_by_method(const struct rework *rework, const struct method *method, int variable)
{
    const struct problem *problem = rework->run->problem;
    if (problem->events.count || method_is_adaptive(method) ||
        (method->applies && !method->applies(problem->model, NULL)))
        return NAN;
    struct plan plan = rework->run->plan;
    plan.method = method;
    struct run *other = run_create(problem, &plan, false);
    struct stepper *stepper = other->front;
    double *position = memory_alloc(stepper_position_size(stepper), sizeof *position);
    stepper_save(stepper, position);
    memcpy(position + POSITION_TIME, rework->right + SLOT_TIME,
           (size_t)(1 + problem->model->variable_count) * sizeof *position);
    stepper_restore(stepper, rework->row, position);
    double next = stepper_evaluate(stepper)[scheme_next(other->scheme, variable)];
    /* A method of two steps would need the row before as well. */
    bool stepped = !other->scheme->whole_step && !stepper->unsolved;
    free(position);
    run_free(other);
    return stepped ? next : NAN;
}
