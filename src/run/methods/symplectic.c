#include "run/methods/symplectic.h"

#include <stdlib.h>
#include <string.h>

/* The other variable that its rate consists of, or -1. */
static int rate_variable(const struct model *model, int variable)
{
    const struct expr *rate = model->variables[variable].rate;
    if (rate->kind != EXPR_SYMBOL || model->symbols[rate->index].kind != SYMBOL_VARIABLE)
        return -1;
    int other = model->symbols[rate->index].position;
    return other == variable ? -1 : other;
}

int symplectic_velocity(const struct model *model, int variable)
{
    /* In a ring such as x' = v, v' = x, the variable written last is taken for the velocity. */
    int at = rate_variable(model, variable);
    for (int hops = 0; at >= 0 && at < variable && hops < model->variable_count; hops++)
        at = rate_variable(model, at);
    return at == variable ? -1 : rate_variable(model, variable);
}

bool symplectic_has_positions(const struct model *model)
{
    for (int i = 0; i < model->variable_count; i++) {
        if (symplectic_velocity(model, i) >= 0)
            return true;
    }
    return false;
}

static bool is_velocity(const struct model *model, int variable)
{
    for (int i = 0; i < model->variable_count; i++) {
        if (rate_variable(model, i) == variable && symplectic_velocity(model, i) == variable)
            return true;
    }
    return false;
}

/* One slot plus the step, over a divisor, times another. */
static struct expr *stepped(struct scheme *scheme, int from, int slope, int over)
{
    return scheme_moved(scheme, from, scheme_scaled_step(scheme, scheme_leaf(scheme, slope), over));
}

/* A velocity may itself be a position, as in an equation of third order, so it goes first. */
static void move_after_velocity(struct scheme *scheme, int variable)
{
    int next = scheme_next(scheme, variable),
        velocity = symplectic_velocity(scheme->model, variable);
    if (scheme->slots[next].expr)
        return;
    if (velocity >= 0)
        move_after_velocity(scheme, velocity);
    int slope = velocity >= 0 ? scheme_next(scheme, velocity) : scheme_slope(scheme, 0, variable);
    scheme_define(scheme, next, stepped(scheme, scheme_state(scheme, 0, variable), slope, 1), 0);
}

/* The slope of a variable with the newest values of those before it. `used` is room to work in. */
static int newest_slope(struct scheme *scheme, int variable, bool *used)
{
    const struct model *model = scheme->model;
    memset(used, 0, (size_t)model->symbol_count * sizeof *used);
    model_mark_uses(model, model->variables[variable].equation, used);
    bool sees_moved = false;
    for (int i = 0; i < variable; i++)
        sees_moved |= used[model->variables[i].symbol];
    if (!sees_moved)
        return scheme_slope(scheme, 0, variable);

    int stage = variable, slope = scheme_slope(scheme, stage, variable);
    const char *name = model_variable(model, variable)->name;
    scheme_repeat(scheme, scheme_time(scheme, stage), SLOT_TIME);
    for (int i = 0; i < model->variable_count; i++)
        scheme_repeat(scheme, scheme_state(scheme, stage, i),
                      i < variable ? scheme_next(scheme, i) : scheme_state(scheme, 0, i));
    scheme_define_derived(scheme, stage, used);
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *derived = &model->symbols[model->derived[i]];
        if (used[model->derived[i]] && derived->stateful && !derived->held)
            scheme->slots[scheme_derived(scheme, stage, i)].name =
                arena_format(&scheme->arena, "%s for k2_%s", derived->name, name);
    }
    scheme_define_slope(scheme, stage, variable);
    scheme->slots[slope].name = arena_format(&scheme->arena, "k2_%s", name);
    scheme->slots[slope].shown = true;
    return slope;
}

int symplectic_euler_stages(const struct model *model)
{
    return symplectic_has_positions(model) ? 1 : model->variable_count;
}

void symplectic_euler(struct scheme *scheme)
{
    const struct model *model = scheme->model;
    bool *used = arena_alloc(&scheme->arena, (size_t)model->symbol_count, sizeof *used);
    scheme_define_rates(scheme, 0);
    for (int i = 0; i < model->variable_count; i++) {
        if (scheme->stages == 1)
            move_after_velocity(scheme, i);
        else
            scheme_define(
                scheme, scheme_next(scheme, i),
                stepped(scheme, scheme_state(scheme, 0, i), newest_slope(scheme, i, used), 1), 0);
    }
}

bool symplectic_verlet_applies(const struct model *model, struct error *error)
{
    for (int i = 0; i < model->variable_count; i++) {
        bool position = symplectic_velocity(model, i) >= 0;
        if (position == is_velocity(model, i))
            return error_set(error, STATUS_USAGE,
                             "verlet needs every variable to be a position or its velocity, as in "
                             "x'' = -x, and %s is %s; euler-cromer takes any system",
                             model_variable(model, i)->name, position ? "both" : "neither");
    }
    return true;
}

int symplectic_velocity_in_force(const struct model *model)
{
    bool *used = memory_alloc((size_t)model->symbol_count, sizeof *used);
    int found = -1;
    for (int i = 0; i < model->variable_count; i++) {
        if (symplectic_velocity(model, i) < 0)
            model_mark_uses(model, model->variables[i].equation, used);
    }
    for (int i = 0; i < model->variable_count && found < 0; i++) {
        if (symplectic_velocity(model, i) < 0 && used[model->variables[i].symbol])
            found = i;
    }
    free(used);
    return found;
}

void symplectic_verlet_note(const struct model *model, struct lines *notes)
{
    int velocity = symplectic_velocity_in_force(model);
    if (velocity >= 0)
        lines_note(notes,
                   "a force depends on the velocity %s, which lowers Verlet's order from 2 to 1",
                   model_variable(model, velocity)->name);
}

/* Stage 1 has the new positions, and the velocities of half a step. */
void symplectic_verlet(struct scheme *scheme)
{
    const struct model *model = scheme->model;
    scheme_define_rates(scheme, 0);
    scheme_define(scheme, scheme_time(scheme, 1),
                  expr_node(&scheme->arena, EXPR_SUM, scheme_leaf(scheme, SLOT_TIME),
                            scheme_leaf(scheme, SLOT_STEP)),
                  1);
    for (int i = 0; i < model->variable_count; i++) {
        int half = scheme_state(scheme, 1, i);
        if (symplectic_velocity(model, i) >= 0)
            continue;
        scheme_define(scheme, half,
                      stepped(scheme, scheme_state(scheme, 0, i), scheme_slope(scheme, 0, i), 2),
                      1);
        scheme->slots[half].name =
            arena_format(&scheme->arena, "half_%s", model_variable(model, i)->name);
        scheme->slots[half].shown = true;
    }
    for (int i = 0; i < model->variable_count; i++) {
        int velocity = symplectic_velocity(model, i);
        if (velocity < 0)
            continue;
        scheme_define(
            scheme, scheme_next(scheme, i),
            stepped(scheme, scheme_state(scheme, 0, i), scheme_state(scheme, 1, velocity), 1), 0);
        scheme_repeat(scheme, scheme_state(scheme, 1, i), scheme_next(scheme, i));
    }
    scheme_define_derived(scheme, 1, NULL);
    for (int i = 0; i < model->variable_count; i++) {
        if (symplectic_velocity(model, i) >= 0)
            continue;
        scheme_define_slope(scheme, 1, i);
        scheme_define(scheme, scheme_next(scheme, i),
                      stepped(scheme, scheme_state(scheme, 1, i), scheme_slope(scheme, 1, i), 2),
                      0);
    }
}
