#include "machine/lanes.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "system/processor.h"

enum { CACHE_LINE = 64 };

/* A loop over i. Unrolled, it is a few vector instructions with no branch. */
#define EACH_LANE _Pragma("GCC unroll 8") for (int i = 0; i < LANES; i++)

enum task_kind {
    TASK_ADD,
    TASK_SUBTRACT,
    TASK_MULTIPLY,
    TASK_DIVIDE,
    TASK_NEGATE,
    /* The product of a and b, rounded, and then: */
    TASK_PRODUCT_PLUS,
    TASK_PRODUCT_MINUS,
    TASK_PRODUCT_FROM, /* c less the product */
    TASK_PRODUCT_TIMES,
    TASK_COPY,
    TASK_WATCH, /* leaves the result NaN for good once the operand is not finite */
    TASK_BY_LANE,
};

/* The result is never one of the operands. */
struct task {
    enum task_kind kind;
    double *result;
    const double *a, *b, *c;
    const struct node *node; /* of TASK_BY_LANE */
};

struct tasks {
    struct task *items;
    size_t count;
};

struct lanes {
    struct arena arena;
    const struct scheme *scheme;
    const struct program *program;
    double *registers; /* LANES for each node */
    double *faults;    /* by lane: 0, or NaN */
    const bool *live;
    struct tasks once, step, advance;
    void (*perform)(const struct tasks *tasks, const bool *live);
};

static inline __attribute__((always_inline)) void
perform_task(const struct task *task, double *restrict result, const double *restrict a,
             const double *restrict b, const double *restrict c, const bool *live)
{
    switch (task->kind) {
    case TASK_ADD:
        EACH_LANE result[i] = a[i] + b[i];
        break;
    case TASK_SUBTRACT:
        EACH_LANE result[i] = a[i] - b[i];
        break;
    case TASK_MULTIPLY:
        EACH_LANE result[i] = a[i] * b[i];
        break;
    case TASK_DIVIDE:
        EACH_LANE result[i] = a[i] / b[i];
        break;
    case TASK_NEGATE:
        EACH_LANE result[i] = -a[i];
        break;
    case TASK_PRODUCT_PLUS:
        EACH_LANE result[i] = a[i] * b[i] + c[i];
        break;
    case TASK_PRODUCT_MINUS:
        EACH_LANE result[i] = a[i] * b[i] - c[i];
        break;
    case TASK_PRODUCT_FROM:
        EACH_LANE result[i] = c[i] - a[i] * b[i];
        break;
    case TASK_PRODUCT_TIMES:
        EACH_LANE result[i] = a[i] * b[i] * c[i];
        break;
    case TASK_COPY:
        EACH_LANE result[i] = a[i];
        break;
    case TASK_WATCH:
        EACH_LANE result[i] += 0 * a[i];
        break;
    case TASK_BY_LANE:
        for (int i = 0; i < LANES; i++) {
            if (live[i])
                result[i] = program_apply(task->node, a[i], b[i], c[i]);
        }
        break;
    }
}

static inline __attribute__((always_inline)) void perform_all(const struct tasks *tasks,
                                                              const bool *live)
{
    for (size_t i = 0; i < tasks->count; i++) {
        const struct task *task = &tasks->items[i];
        perform_task(task, task->result, task->a, task->b, task->c, live);
    }
}

static void perform(const struct tasks *tasks, const bool *live)
{
    perform_all(tasks, live);
}

WIDE_VECTORS static void perform_wide(const struct tasks *tasks, const bool *live)
{
    perform_all(tasks, live);
}

static double *allocate_registers(struct lanes *lanes, int count)
{
    char *bytes =
        arena_alloc(&lanes->arena, (size_t)count * LANES * sizeof(double) + CACHE_LINE, 1);
    return (void *)(bytes + CACHE_LINE - (uintptr_t)bytes % CACHE_LINE);
}

static double *of_node(const struct lanes *lanes, int node)
{
    return lanes->registers + (size_t)node * LANES;
}

static double *of_slot(const struct lanes *lanes, int slot)
{
    return of_node(lanes, lanes->program->node_of_slot[slot]);
}

static void fill(double *values, double value)
{
    EACH_LANE values[i] = value;
}

static void add_task(struct tasks *tasks, struct task task)
{
    tasks->items = memory_grow(tasks->items, tasks->count, sizeof task);
    tasks->items[tasks->count++] = task;
}

static enum task_kind kind_of(enum operation operation)
{
    static const enum task_kind arithmetic[] = {[OPERATION_ADD] = TASK_ADD,
                                                [OPERATION_SUBTRACT] = TASK_SUBTRACT,
                                                [OPERATION_MULTIPLY] = TASK_MULTIPLY,
                                                [OPERATION_DIVIDE] = TASK_DIVIDE,
                                                [OPERATION_NEGATE] = TASK_NEGATE};
    return operation <= OPERATION_NEGATE ? arithmetic[operation] : TASK_BY_LANE;
}

/* What planning learns of a node. */
struct usage {
    bool moves;    /* from row to row; the rest is computed once, as a single run folds it */
    int readers;   /* nodes and slots */
    int product;   /* an operand that its task computes on the way, or 0 */
    bool absorbed; /* it is such an operand */
};

/* The caller frees them. Node 0 stands for an operand that is not used. */
static struct usage *find_usages(const struct scheme *scheme, const struct program *program)
{
    struct usage *usages = memory_alloc((size_t)program->count, sizeof *usages);
    int row_inputs = SLOT_TIME + 1 + scheme->model->variable_count + scheme->carry_count;
    for (int i = 1; i < program->count; i++) {
        const struct node *node = &program->nodes[i];
        usages[i].moves = i < row_inputs || usages[node->a].moves || usages[node->b].moves ||
                          usages[node->c].moves;
        usages[node->a].readers++;
        usages[node->b].readers++;
        usages[node->c].readers++;
    }
    for (int slot = 0; slot < scheme->slot_count; slot++) {
        if (program->node_of_slot[slot] >= 0)
            usages[program->node_of_slot[slot]].readers++;
    }
    return usages;
}

/* Storing is the slow part of a task, so a product with one reader is not stored. */
static void absorb_product(const struct program *program, struct usage *usages, int reader)
{
    const struct node *node = &program->nodes[reader];
    if (node->operation != OPERATION_ADD && node->operation != OPERATION_SUBTRACT &&
        node->operation != OPERATION_MULTIPLY)
        return;
    const int operands[] = {node->a, node->b};
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        struct usage *usage = &usages[operands[i]];
        if (program->nodes[operands[i]].operation == OPERATION_MULTIPLY && usage->moves &&
            usage->readers == 1 && !usage->product) {
            usage->absorbed = true;
            usages[reader].product = operands[i];
            return;
        }
    }
}

static struct task task_of(const struct lanes *lanes, int index, int product)
{
    const struct node *node = &lanes->program->nodes[index];
    struct task task = {kind_of(node->operation), of_node(lanes, index),   of_node(lanes, node->a),
                        of_node(lanes, node->b),  of_node(lanes, node->c), node};
    if (!product)
        return task;
    task.c = product == node->a ? task.b : task.a;
    task.a = of_node(lanes, lanes->program->nodes[product].a);
    task.b = of_node(lanes, lanes->program->nodes[product].b);
    if (node->operation == OPERATION_SUBTRACT)
        task.kind = product == node->a ? TASK_PRODUCT_MINUS : TASK_PRODUCT_FROM;
    else
        task.kind = node->operation == OPERATION_ADD ? TASK_PRODUCT_PLUS : TASK_PRODUCT_TIMES;
    return task;
}

static void plan_step(struct lanes *lanes)
{
    const struct program *program = lanes->program;
    struct usage *usages = find_usages(lanes->scheme, program);
    for (int i = 0; i < program->count; i++)
        absorb_product(program, usages, i);
    for (int i = 0; i < program->count; i++) {
        if (program->nodes[i].operation <= OPERATION_CONSTANT)
            fill(of_node(lanes, i), program->nodes[i].constant);
        else if (!usages[i].absorbed)
            add_task(usages[i].moves ? &lanes->step : &lanes->once,
                     task_of(lanes, i, usages[i].product));
    }
    free(usages);
}

static void watch(struct lanes *lanes, int slot)
{
    add_task(&lanes->advance,
             (struct task){.kind = TASK_WATCH, .result = lanes->faults, .a = of_slot(lanes, slot)});
}

/* In a plain scheme a variable that is not finite stays so, and needs no watching. */
static void plan_watches(struct lanes *lanes)
{
    const struct scheme *scheme = lanes->scheme;
    for (int i = 0; i < scheme->model->derived_count; i++) {
        if (!scheme->model->symbols[scheme->model->derived[i]].only_shown)
            watch(lanes, scheme_derived(scheme, 0, i));
    }
    for (int i = 0; i < scheme->model->variable_count && !scheme_is_plain(scheme); i++) {
        watch(lanes, scheme_next(scheme, i));
        if (scheme->event_count)
            watch(lanes, scheme_state(scheme, 0, i));
    }
    if (scheme->stops)
        watch(lanes, scheme->stops);
}

/* An input that another takes its value from is set aside first, as it may be overwritten too. */
static void plan_move(struct lanes *lanes, int to, int from, struct tasks *moves)
{
    const struct program *program = lanes->program;
    double *source = of_slot(lanes, from);
    if (program->nodes[program->node_of_slot[from]].operation == OPERATION_INPUT) {
        double *aside = allocate_registers(lanes, 1);
        add_task(&lanes->advance, (struct task){.kind = TASK_COPY, .result = aside, .a = source});
        source = aside;
    }
    add_task(moves, (struct task){.kind = TASK_COPY, .result = of_slot(lanes, to), .a = source});
}

static void plan_moves(struct lanes *lanes)
{
    const struct scheme *scheme = lanes->scheme;
    struct tasks moves = {0};
    for (int i = 0; i < scheme->model->variable_count; i++)
        plan_move(lanes, scheme->arrivals[i], scheme_next(scheme, i), &moves);
    for (int i = 0; i < scheme->carry_count; i++) {
        if (scheme->carries[i].from)
            plan_move(lanes, scheme->carries[i].slot, scheme->carries[i].from, &moves);
    }
    for (size_t i = 0; i < moves.count; i++)
        add_task(&lanes->advance, moves.items[i]);
    free(moves.items);
}

struct lanes *lanes_create(const struct scheme *scheme, const struct program *program)
{
    struct lanes *lanes = memory_alloc(1, sizeof *lanes);
    *lanes = (struct lanes){.scheme = scheme, .program = program, .perform = perform};
    if (processor_has_wide_vectors())
        lanes->perform = perform_wide;
    lanes->registers = allocate_registers(lanes, program->count);
    lanes->faults = allocate_registers(lanes, 1);
    plan_step(lanes);
    plan_watches(lanes);
    plan_moves(lanes);
    return lanes;
}

void lanes_free(struct lanes *lanes)
{
    if (!lanes)
        return;
    free(lanes->once.items);
    free(lanes->step.items);
    free(lanes->advance.items);
    arena_free(&lanes->arena);
    free(lanes);
}

void lanes_load(struct lanes *lanes, int lane, const struct dual *constants)
{
    const struct scheme *scheme = lanes->scheme;
    const struct model *model = scheme->model;
    for (int i = 0; i < model->symbol_count; i++) {
        if (lanes->program->node_of_constant[i])
            of_node(lanes, lanes->program->node_of_constant[i])[lane] = constants[i].value;
    }
    for (int i = 0; i < model->variable_count; i++)
        of_slot(lanes, scheme->arrivals[i])[lane] = constants[model->variables[i].start].value;
    for (int i = 0; i < scheme->carry_count; i++)
        of_slot(lanes, scheme->carries[i].slot)[lane] = scheme->carries[i].first;
    lanes->faults[lane] = 0;
}

void lanes_begin(struct lanes *lanes, const bool live[LANES])
{
    lanes->live = live;
    lanes->perform(&lanes->once, live);
}

const double *lanes_slot(const struct lanes *lanes, int slot)
{
    return of_slot(lanes, slot);
}

void lanes_set(struct lanes *lanes, int slot, double value)
{
    fill(of_slot(lanes, slot), value);
}

void lanes_run(struct lanes *lanes)
{
    lanes->perform(&lanes->step, lanes->live);
}

void lanes_advance(struct lanes *lanes)
{
    lanes->perform(&lanes->advance, lanes->live);
}

bool lanes_stayed_finite(const struct lanes *lanes, int lane)
{
    for (int i = 0; i < lanes->scheme->model->variable_count; i++) {
        if (!isfinite(of_slot(lanes, lanes->scheme->arrivals[i])[lane]))
            return false;
    }
    return lanes->faults[lane] == 0;
}
