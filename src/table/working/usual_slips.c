#include "table/working/usual_slips.h"

#include <math.h>
#include <stdlib.h>

#include "language/model/print.h"

struct lister {
    struct usual_slips slips;
    const struct table *table;
    const struct scheme *scheme;
    struct rework *rework;
    const double *right;
    const struct table_column *column;
    int slot;     /* that the student is to find */
    int variable; /* that it is a value or a slope of; -1 for a derived quantity */
    double step;
};

static void add(struct lister *lister, enum slip_family family, double value, const char *words)
{
    struct usual_slips *slips = &lister->slips;
    if (!isfinite(value))
        return;
    slips->items = memory_grow(slips->items, (size_t)slips->count, sizeof *slips->items);
    slips->items[slips->count++] = (struct usual_slip){value, family, words, NULL};
}

#define WORDS(...) arena_format(&lister->slips.arena, __VA_ARGS__)

/* With whatever has been held. */
static void add_reworked(struct lister *lister, enum slip_family family, const char *words)
{
    add(lister, family, rework_result(lister->rework, lister->slot), words);
}

static const char *name_of(const struct lister *lister, int variable)
{
    return model_variable(lister->scheme->model, variable)->name;
}

/* A slot so many rows below the one that is worked in; NaN outside the run. */
static double in_row(const struct lister *lister, long below, int slot)
{
    struct run *run = lister->table->run;
    long row = lister->rework->row + below;
    return row >= 0 && row < run->rows ? run_row(run, row)[slot] : NAN;
}

static void add_misread(struct lister *lister, enum slip_family family,
                        struct misreading misreading, const char *words)
{
    add(lister, family, rework_misread(lister->rework, misreading, lister->slot), words);
}

static void list_misreadings(struct lister *lister)
{
    const struct model *model = lister->scheme->model;
    add_misread(lister, SLIP_SIGN, (struct misreading){.kind = MISREAD_MINUS_FIRST},
                "That reads -x^2 as (-x)^2, as a spreadsheet does. The power comes first: -(x^2).");
    add_misread(lister, SLIP_SIGN, (struct misreading){.kind = MISREAD_BARE_NEGATIVE},
                "That raises a negative number to a power without brackets: (-3)^2 is 9, not -9.");
    add_misread(lister, SLIP_ALONE, (struct misreading){.kind = MISREAD_DEGREES},
                "That takes the angle in degrees. Set the calculator to radians.");
    const struct expr *sum = lister->variable < 0 ? lister->scheme->slots[lister->slot].expr
                                                  : model->variables[lister->variable].rate;
    if (sum->kind != EXPR_SUM)
        return;
    for (const struct expr *term = sum->first; term; term = term->next) {
        struct buffer text = {0};
        expr_print(term, &(struct notation){.model = model, .typeset = true}, &text);
        add_misread(lister, SLIP_SIGN, (struct misreading){MISREAD_TERM_SIGN, term},
                    WORDS("That has the wrong sign on the term %s.", buffer_text(&text)));
        buffer_free(&text);
    }
}

static void hold_updated(struct lister *lister, int variable)
{
    rework_hold(lister->rework, scheme_state(lister->scheme, 0, variable),
                lister->right[scheme_next(lister->scheme, variable)]);
}

/* The slips of a slope that belongs at the row's own point. */
static void list_new_points(struct lister *lister)
{
    const struct scheme *scheme = lister->scheme;
    int own = lister->variable;
    double slope = in_row(lister, 1, own < 0 ? lister->slot : scheme_slope(scheme, 0, own));
    if (lister->column->role == ROLE_VARIABLE)
        add(lister, SLIP_NEW_POINT, lister->right[lister->column->slot] + lister->step * slope,
            "That uses the slope at the new point. The step takes the slope where it starts.");
    else if (own >= 0)
        add(lister, SLIP_NEW_POINT, slope,
            "That is the slope at the new point. This one comes from the values in its own row.");
    else
        add(lister, SLIP_NEW_POINT, slope, "That belongs to the next row.");
    rework_hold(lister->rework, SLOT_TIME, lister->right[SLOT_TIME] + lister->step);
    add_reworked(lister, SLIP_NEW_POINT,
                 WORDS("That puts the new %s into the equation, where the old one belongs.",
                       model_time(scheme->model)));
}

static void list_updated_values(struct lister *lister)
{
    for (int i = 0; i < lister->scheme->model->variable_count; i++) {
        if (i == lister->variable)
            continue;
        hold_updated(lister, i);
        add_reworked(
            lister, SLIP_NEW_POINT,
            WORDS("That uses the updated %s, where the old one belongs.", name_of(lister, i)));
    }
    for (int i = 0; i < lister->variable; i++)
        hold_updated(lister, i);
    add_reworked(lister, SLIP_NEW_POINT,
                 "That uses the other variables' updated values, where the old ones belong.");
}

/* Puts a stage's time and values so many times as far from the row's as they should be. */
static void hold_stage(struct lister *lister, int stage, double time_scale, double value_scale)
{
    const struct scheme *scheme = lister->scheme;
    for (int i = 0; i <= scheme->model->variable_count; i++) {
        int slot = scheme_time(scheme, stage) + i;
        double from = lister->right[SLOT_TIME + i], scale = i ? value_scale : time_scale;
        rework_hold(lister->rework, slot, from + scale * (lister->right[slot] - from));
    }
}

static void list_stage_slips(struct lister *lister, int stage)
{
    const struct scheme *scheme = lister->scheme;
    const double *right = lister->right;
    const char *time = model_time(scheme->model);
    int k = stage + 1;
    double reach = right[scheme_time(scheme, stage)] - right[SLOT_TIME];
    /* With two stages, this makes a step of Euler's method, and is told as one. */
    bool is_euler = lister->column->role == ROLE_VARIABLE && scheme->stages == 2;
    hold_stage(lister, stage, 0, 0);
    add_reworked(lister, is_euler ? SLIP_OTHER_METHOD : SLIP_OLD_POINT,
                 WORDS("That takes k%d at the start of the step, not at its own trial point.", k));
    hold_stage(lister, stage, 1, 0);
    add_reworked(lister, is_euler ? SLIP_OTHER_METHOD : SLIP_OLD_POINT,
                 WORDS("That moves %s on for k%d, but not the values.", time, k));
    hold_stage(lister, stage, 0, 1);
    add_reworked(lister, SLIP_ALONE,
                 WORDS("That moves the values on for k%d, but not %s.", k, time));
    hold_stage(lister, stage, 1, 1 / lister->step);
    add_reworked(lister, SLIP_ALONE, WORDS("That leaves the step out of k%d's trial point.", k));
    for (int halves = 1; halves <= 2; halves++) {
        double scale = halves * lister->step / 2 / reach;
        const char *far = halves == 1 ? "half a step" : "a whole step";
        hold_stage(lister, stage, scale, scale);
        add_reworked(
            lister, SLIP_FRACTION,
            WORDS("That takes k%d %s on, which is the wrong fraction of the step.", k, far));
        hold_stage(lister, stage, 1, scale);
        add_reworked(
            lister, SLIP_FRACTION,
            WORDS("That moves the values %s for k%d, which is the wrong fraction.", far, k));
    }
    for (int used = 0; used + 1 < stage; used++) {
        for (int i = 0; i < scheme->model->variable_count; i++)
            rework_hold(lister->rework, scheme_state(scheme, stage, i),
                        right[scheme_state(scheme, 0, i)] +
                            reach * right[scheme_slope(scheme, used, i)]);
        add_reworked(
            lister, SLIP_ALONE,
            WORDS("That finds k%d's trial point with k%d, where k%d belongs.", k, used + 1, stage));
    }
}

static void list_other_methods(struct lister *lister)
{
    const struct method *own = lister->table->run->plan.method, *method;
    for (int i = 0; (method = method_at(i)); i++) {
        double value =
            method == own ? NAN : rework_by_method(lister->rework, method, lister->variable);
        if (!isfinite(value))
            continue;
        /* Euler-Cromer and backward Euler are Euler's step with newer values in it. */
        bool newer = own == method_at(0) && method->order == 1;
        add(lister, newer ? SLIP_NEW_POINT : SLIP_OTHER_METHOD, value,
            WORDS("That is the step of %s, not of %s.", method->title, own->title));
        lister->slips.items[lister->slips.count - 1].method = method;
    }
}

/* The slips in putting the slopes of several stages together. */
static void list_weights(struct lister *lister, double from)
{
    int stages = lister->scheme->stages;
    double sum = 0, slope = 0;
    for (int stage = 0; stage < stages; stage++) {
        slope = lister->right[scheme_slope(lister->scheme, stage, lister->variable)];
        sum += slope;
    }
    add(lister, SLIP_OTHER_METHOD, from + lister->step * slope,
        WORDS("That steps by k%d alone.", stages));
    add(lister, SLIP_OTHER_METHOD, from + lister->step * sum / stages,
        "That steps by the plain mean of the slopes, which this method weights otherwise.");
}

/* The slips in adding the change to the value that it starts from. */
static void list_arithmetic(struct lister *lister, double from, double change)
{
    const char *name = name_of(lister, lister->variable);
    double step = lister->step;
    add(lister, SLIP_SIGN, from - change, "That has the wrong sign on the change.");
    add(lister, SLIP_ALONE, from + change / step,
        "That adds the slope without multiplying it by the step.");
    add(lister, SLIP_ALONE, from + change * step, "That multiplies by the step twice.");
    add(lister, SLIP_ALONE, from + 2 * change, "That moves twice as far as one step does.");
    add(lister, SLIP_ALONE, change, WORDS("That is the change alone. Add it to the old %s.", name));
    add(lister, SLIP_ALONE, change / step,
        WORDS("That is the slope alone. Multiply it by the step, and add the old %s.", name));
}

static void list_wrong_rows(struct lister *lister, double from, double change)
{
    int state = lister->column->slot;
    double above = lister->right[state], higher = in_row(lister, -1, state);
    const char *name = name_of(lister, lister->variable);
    add(lister, SLIP_ALONE, above, WORDS("That is the old %s, from the row above.", name));
    add(lister, SLIP_ALONE, in_row(lister, 2, state), "That is a row too far on.");
    add(lister, SLIP_ALONE, (from == above ? higher : above) + change,
        WORDS("That adds the change to the %s of the wrong row.", name));
    if (from == above)
        add(lister, SLIP_ALONE, above + in_row(lister, -1, lister->slot) - higher,
            "That takes the slope from the wrong row, one too early.");
}

static void list_for_variable(struct lister *lister)
{
    const struct scheme *scheme = lister->scheme;
    const double *right = lister->right;
    int own = lister->variable, state = lister->column->slot;
    double next = right[lister->slot], from = right[state];
    if (next != in_row(lister, 1, state)) {
        add(lister, SLIP_ALONE, next, "That is the value before this row's event.");
        return;
    }
    /* A method of two steps starts from the row before, where it can. */
    double slope = right[scheme_slope(scheme, 0, own)];
    if (scheme->whole_step && next != from + lister->step * slope)
        from = in_row(lister, -1, state);
    list_arithmetic(lister, from, next - from);
    list_wrong_rows(lister, from, next - from);
    bool one_stage = lister->table->run->plan.method->stages == 1;
    if (one_stage && !scheme->whole_step) {
        list_new_points(lister);
        list_updated_values(lister);
    }
    list_other_methods(lister);
    if (!one_stage && !scheme->implicit) {
        list_weights(lister, from);
        for (int stage = 1; stage < scheme->stages; stage++)
            list_stage_slips(lister, stage);
    }
    for (int i = 0; one_stage && i < scheme->model->variable_count; i++) {
        if (i != own)
            add(lister, SLIP_ALONE, from + lister->step * right[scheme_slope(scheme, 0, i)],
                WORDS("That steps by the slope of %s.", name_of(lister, i)));
    }
    if (!scheme->implicit)
        list_misreadings(lister);
    if (lister->table->run->problem->exact[own])
        add(lister, SLIP_OTHER_METHOD, in_row(lister, 1, scheme_exact(scheme, own)),
            "That is the exact solution, which the method only comes near.");
}

/* For a slope, or a derived quantity. */
static void list_for_formula(struct lister *lister)
{
    const struct scheme *scheme = lister->scheme;
    const double *right = lister->right;
    int stage = scheme->slots[lister->slot].stage, own = lister->variable;
    add(lister, SLIP_SIGN, -right[lister->slot], "That has the wrong sign.");
    add(lister, SLIP_ALONE, in_row(lister, -1, lister->slot),
        "That uses the values of the wrong row, the one above.");
    if (stage == 0) {
        list_new_points(lister);
        list_updated_values(lister);
    } else if (lister->table->run->plan.method->stages > 1) {
        list_stage_slips(lister, stage);
    }
    list_misreadings(lister);
    if (own < 0)
        return;
    add(lister, SLIP_ALONE, lister->step * right[lister->slot],
        "That is the slope times the step. This cell holds the slope alone.");
    add(lister, SLIP_ALONE, right[scheme_next(scheme, own)],
        WORDS("That is the next %s already. This cell holds its slope.", name_of(lister, own)));
    for (int i = 0; i < scheme->model->variable_count; i++) {
        if (i != own)
            add(lister, SLIP_ALONE, right[scheme_slope(scheme, stage, i)],
                WORDS("That is the slope of %s.", name_of(lister, i)));
    }
}

struct usual_slips usual_slips_list(const struct table *table, struct rework *rework, int column)
{
    const struct scheme *scheme = table->run->scheme;
    const struct table_column *at = &table->columns[column];
    struct lister lister = {
        .table = table,
        .scheme = scheme,
        .rework = rework,
        .right = rework->right,
        .column = at,
        .slot = at->slot,
        .variable = at->role == ROLE_DERIVED ? -1 : scheme->model->symbols[at->symbol].position,
        .step = rework->right[SLOT_STEP]};
    if (at->role == ROLE_VARIABLE) {
        lister.slot = scheme_next(scheme, lister.variable);
        list_for_variable(&lister);
    } else {
        list_for_formula(&lister);
    }
    return lister.slips;
}

void usual_slips_free(struct usual_slips *slips)
{
    free(slips->items);
    arena_free(&slips->arena);
}
