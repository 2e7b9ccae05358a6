#include "machine/scheme.h"

#include <stdlib.h>

#include "language/model/switch_margins.h"

int scheme_time(const struct scheme *scheme, int stage)
{
    return SLOT_TIME +
           stage * (1 + 2 * scheme->model->variable_count + scheme->model->derived_count);
}

int scheme_state(const struct scheme *scheme, int stage, int variable)
{
    return scheme_time(scheme, stage) + 1 + variable;
}

int scheme_derived(const struct scheme *scheme, int stage, int position)
{
    return scheme_state(scheme, stage, scheme->model->variable_count) + position;
}

int scheme_slope(const struct scheme *scheme, int stage, int variable)
{
    if (!model_variable(scheme->model, variable)->definition)
        return scheme_state(scheme, stage, variable + 1);
    return scheme_derived(scheme, stage, scheme->model->derived_count) + variable;
}

int scheme_next(const struct scheme *scheme, int variable)
{
    return scheme_time(scheme, scheme->stages + scheme->event_count) + variable;
}

int scheme_estimate(const struct scheme *scheme, int variable)
{
    return scheme_next(scheme, variable) + scheme->model->variable_count;
}

int scheme_exact(const struct scheme *scheme, int variable)
{
    return scheme_estimate(scheme, variable) + scheme->model->variable_count;
}

int scheme_error(const struct scheme *scheme, int variable)
{
    return scheme_exact(scheme, variable) + scheme->model->variable_count;
}

static int slot_of_leaf(const struct scheme *scheme, const struct expr *leaf, int stage)
{
    if (leaf->kind == EXPR_SLOT)
        return leaf->index;
    const struct symbol *symbol = &scheme->model->symbols[leaf->index];
    switch (symbol->kind) {
    case SYMBOL_TIME:
        return scheme_time(scheme, stage);
    case SYMBOL_VARIABLE:
        return scheme_state(scheme, stage, symbol->position);
    case SYMBOL_DERIVED:
        return scheme_derived(scheme, stage, symbol->position);
    case SYMBOL_FUNCTION:
        return symbol->rate_of
                   ? scheme_slope(scheme, stage, scheme->model->symbols[symbol->rate_of].position)
                   : -1;
    default:
        return -1;
    }
}

int scheme_resolve(const struct scheme *scheme, const struct expr *leaf, int stage)
{
    int slot = slot_of_leaf(scheme, leaf, stage);
    return slot >= 0 && scheme->slots[slot].same_as ? scheme->slots[slot].same_as : slot;
}

void scheme_bind(const struct scheme *scheme, const double *slots, int stage, struct dual *symbols)
{
    const struct model *model = scheme->model;
    symbols[MODEL_TIME] = dual_of(slots[scheme_time(scheme, stage)]);
    for (int i = 0; i < model->variable_count; i++)
        symbols[model->variables[i].symbol] = dual_of(slots[scheme_state(scheme, stage, i)]);
    for (int i = 0; i < model->derived_count; i++)
        symbols[model->derived[i]] = dual_of(slots[scheme_derived(scheme, stage, i)]);
}

struct expr *scheme_leaf(struct scheme *scheme, int slot)
{
    return expr_leaf(&scheme->arena, EXPR_SLOT, slot);
}

struct expr *scheme_moved(struct scheme *scheme, int slot, struct expr *change)
{
    const struct model *model = scheme->model;
    struct expr *from = scheme_leaf(scheme, slot);
    struct expr *to = expr_node(&scheme->arena, EXPR_SUM, from, change);
    if (model->variables[model->symbols[scheme->slots[slot].symbol].position].meets_zero)
        switch_margins_snap_step(&scheme->arena, to, from);
    return to;
}

struct expr *scheme_scaled_step(struct scheme *scheme, struct expr *factor, int over)
{
    struct expr *step = scheme_leaf(scheme, SLOT_STEP);
    if (over == 1)
        return factor ? expr_node(&scheme->arena, EXPR_PRODUCT, step, factor) : step;
    struct expr *divisor = expr_inverted(expr_number(&scheme->arena, over));
    if (!factor)
        return expr_node(&scheme->arena, EXPR_PRODUCT, step, divisor);
    factor->next = divisor;
    return expr_node(&scheme->arena, EXPR_PRODUCT, step, factor);
}

int scheme_add_slot(struct scheme *scheme, int symbol)
{
    scheme->slots = memory_grow(scheme->slots, (size_t)scheme->slot_count, sizeof *scheme->slots);
    scheme->slots[scheme->slot_count] = (struct slot){.symbol = symbol};
    return scheme->slot_count++;
}

void scheme_carry(struct scheme *scheme, int slot, int from)
{
    scheme->carries =
        memory_grow(scheme->carries, (size_t)scheme->carry_count, sizeof *scheme->carries);
    scheme->carries[scheme->carry_count++] = (struct carry){.slot = slot, .from = from};
}

int scheme_started(struct scheme *scheme)
{
    if (!scheme->started) {
        int one = scheme_add_slot(scheme, MODEL_TIME);
        scheme_define(scheme, one, expr_number(&scheme->arena, 1), 0);
        scheme->started = scheme_add_slot(scheme, MODEL_TIME);
        scheme_carry(scheme, scheme->started, one);
    }
    return scheme->started;
}

void scheme_define(struct scheme *scheme, int slot, const struct expr *expr, int stage)
{
    scheme->slots[slot].expr = expr;
    scheme->slots[slot].stage = stage;
    scheme->order = memory_grow(scheme->order, (size_t)scheme->order_count, sizeof *scheme->order);
    scheme->order[scheme->order_count++] = slot;
}

void scheme_define_given(struct scheme *scheme, int slot, const struct expr *expr, int stage)
{
    int check = scheme_add_slot(scheme, scheme->slots[slot].symbol);
    scheme_define(scheme, check, expr, stage);
    scheme->slots[check].name = scheme->slots[slot].name;
    scheme->slots[check].is_check = true;
    scheme_carry(scheme, slot, 0);
    scheme->slots[slot].expr = expr;
    scheme->slots[slot].stage = stage;
    scheme->slots[slot].by_formula = check;
}

void scheme_repeat(struct scheme *scheme, int slot, int same_as)
{
    if (scheme->slots[same_as].same_as)
        same_as = scheme->slots[same_as].same_as;
    scheme_define(scheme, slot, scheme_leaf(scheme, same_as), 0);
    scheme->slots[slot].same_as = same_as;
}

void scheme_define_derived(struct scheme *scheme, int stage, const bool *wanted)
{
    const struct model *model = scheme->model;
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived_order[i]];
        int slot = scheme_derived(scheme, stage, symbol->position);
        if ((wanted && !wanted[model->derived_order[i]]) || scheme->slots[slot].expr)
            continue;
        /* In the row and before it, what is held comes from the events. */
        if (!symbol->held)
            scheme_define(scheme, slot, symbol->definition->expr, stage);
        else if (stage > 0 && stage < scheme->stages)
            scheme_repeat(scheme, slot, scheme_derived(scheme, 0, symbol->position));
    }
}

void scheme_define_rates(struct scheme *scheme, int stage)
{
    scheme_define_derived(scheme, stage, NULL);
    for (int i = 0; i < scheme->model->variable_count; i++)
        scheme_define_slope(scheme, stage, i);
}

void scheme_define_slope(struct scheme *scheme, int stage, int variable)
{
    if (model_variable(scheme->model, variable)->definition)
        scheme_define(scheme, scheme_slope(scheme, stage, variable),
                      scheme->model->variables[variable].rate, stage);
}

static void add_variable_slots(struct scheme *scheme)
{
    for (int i = 0; i < scheme->model->variable_count; i++)
        scheme_add_slot(scheme, scheme->model->variables[i].symbol);
}

/* In the order that scheme_time and the functions after it count them. */
static void lay_out(struct scheme *scheme)
{
    enum { AFTER_STAGES = 4 }; /* next, estimate, exact and error */
    while (scheme->slot_count < SLOT_TIME)
        scheme_add_slot(scheme, MODEL_TIME);
    for (int stage = 0; stage < scheme->stages + scheme->event_count; stage++) {
        scheme_add_slot(scheme, MODEL_TIME);
        add_variable_slots(scheme);
        for (int i = 0; i < scheme->model->derived_count; i++)
            scheme_add_slot(scheme, scheme->model->derived[i]);
        add_variable_slots(scheme);
    }
    for (int i = 0; i < AFTER_STAGES; i++)
        add_variable_slots(scheme);
}

struct scheme *scheme_create(const struct model *model, const struct dual *constants, int stages,
                             int event_count)
{
    struct scheme *scheme = memory_alloc(1, sizeof *scheme);
    *scheme = (struct scheme){.model = model,
                              .constants = constants,
                              .stages = stages,
                              .event_count = event_count,
                              .stages_for_next = stages};
    lay_out(scheme);
    scheme->events = arena_alloc(&scheme->arena, (size_t)event_count, sizeof *scheme->events);
    scheme->arrivals =
        arena_alloc(&scheme->arena, (size_t)model->variable_count, sizeof *scheme->arrivals);
    for (int i = 0; i < model->variable_count; i++)
        scheme->arrivals[i] = scheme_state(scheme, 0, i);
    return scheme;
}

bool scheme_is_plain(const struct scheme *scheme)
{
    return !scheme->carry_count && !scheme->stops;
}

void scheme_free(struct scheme *scheme)
{
    if (!scheme)
        return;
    free(scheme->slots);
    free(scheme->order);
    free(scheme->carries);
    arena_free(&scheme->arena);
    free(scheme);
}
