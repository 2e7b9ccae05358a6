#include "table/working/working.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "run/events/events.h"
#include "run/notes.h"
#include "table/working/rounding.h"
#include "table/working/worked_line.h"

enum { TIME_DIGITS = 10 };

static bool is_runge_kutta(const struct run *run)
{
    for (int slot = 0; slot < run->scheme->slot_count; slot++) {
        if (run->scheme->slots[slot].shown)
            return false;
    }
    return run->plan.method->stages > 1 && !run->scheme->implicit;
}

/* Whether the model has a name that could be taken for the letter with an index, as k1 could. */
static bool is_taken(const struct model *model, const char *letter)
{
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (!symbol->name || symbol->name[0] != letter[0])
            continue;
        char second = symbol->name[1 + (symbol->name[1] == '_')];
        if (second ? second >= '0' && second <= '9' : symbol->kind != SYMBOL_PARAMETER)
            return true;
    }
    return false;
}

static const char *slope_letter(const struct run *run)
{
    static const char *const letters[] = {"k", "K", "m", "s"};
    if (!is_runge_kutta(run))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        if (!is_taken(run->problem->model, letters[i]))
            return letters[i];
    }
    return "slope";
}

static struct worked_row open_row(struct run *run, long row, int decimals, struct passage *out)
{
    size_t count = (size_t)run->scheme->slot_count;
    double *slots = arena_alloc(&out->arena, count, sizeof *slots);
    memcpy(slots, run_row(run, row), count * sizeof *slots);
    return (struct worked_row){out, run, row, slots, NULL, decimals, slope_letter(run)};
}

/* A chain of definitions may be too long to follow by recursion, so slots wait in a list. */
struct read_search {
    const struct scheme *scheme;
    bool *read; /* by slot */
    int *waiting, count;
};

static void mark_direct_reads(struct read_search *search, const struct expr *expr, int stage)
{
    const struct scheme *scheme = search->scheme;
    for (const struct expr *operand = expr->first; operand; operand = operand->next)
        mark_direct_reads(search, operand, stage);
    if (expr->kind == EXPR_CALL)
        mark_direct_reads(search, scheme->model->symbols[expr->index].definition->expr, stage);
    if (expr->kind != EXPR_SYMBOL && expr->kind != EXPR_SLOT)
        return;
    int slot = scheme_resolve(scheme, expr, stage);
    if (slot < 0 || search->read[slot])
        return;
    search->read[slot] = true;
    search->waiting[search->count++] = slot;
}

/* Sets `read`, by slot, for all that a tree reads, directly or through other slots. */
static void mark_reads(const struct worked_row *row, const struct expr *expr, int stage, bool *read)
{
    const struct scheme *scheme = row->run->scheme;
    struct read_search search = {.scheme = scheme,
                                 .waiting = memory_alloc((size_t)scheme->slot_count, sizeof(int))};
    search.read = read;
    mark_direct_reads(&search, expr, stage);
    while (search.count > 0) {
        const struct slot *slot = &scheme->slots[search.waiting[--search.count]];
        if (slot->expr)
            mark_direct_reads(&search, worked_arm(slot->expr, row->slots), slot->stage);
    }
    free(search.waiting);
}

static bool *no_slots(const struct worked_row *row)
{
    return arena_alloc(&row->out->arena, (size_t)row->run->scheme->slot_count, sizeof(bool));
}

/* Those of a stage that are `wanted`, by slot; or all, if that is NULL. */
static void add_derived(const struct worked_row *row, int stage, const bool *wanted,
                        void (*add)(const struct worked_row *row, int slot))
{
    const struct scheme *scheme = row->run->scheme;
    for (int i = 0; i < scheme->model->derived_count; i++) {
        const struct symbol *symbol = &scheme->model->symbols[scheme->model->derived_order[i]];
        int slot = scheme_derived(scheme, stage, symbol->position);
        if (!symbol->held && (!wanted || wanted[slot]))
            add(row, slot);
    }
}

static void add_event(const struct worked_row *row, int index)
{
    const struct scheme *scheme = row->run->scheme;
    const struct statement *event = row->run->problem->events.items[scheme->events[index].event];
    int stage = scheme->stages + index, after = index + 1 < scheme->event_count ? stage + 1 : 0;
    bool *read = no_slots(row);
    passage_say(
        row->out, PARAGRAPH_PROSE,
        "The event '%s' acts; a raised minus marks a value just before it:", event->event->name);
    for (int i = 0; i <= event->event->assignment_count; i++)
        mark_reads(row, event[i].expr, stage, read);
    add_derived(row, stage, read, worked_add_slot);
    if (event->event->kind == EVENT_WHEN)
        worked_add_line(row, (struct worked_line){.rule = event->expr, .stage = stage, .value = 1});
    for (int i = 1; i <= event->event->assignment_count; i++) {
        struct expr target = {.kind = EXPR_SYMBOL, .index = event[i].symbol};
        worked_add_line(row,
                        (struct worked_line){worked_name(row, scheme_resolve(scheme, &target, 0)),
                                             event[i].expr, stage, target.index,
                                             row->slots[scheme_resolve(scheme, &target, after)]});
    }
}

static void add_error(const struct worked_row *row, int variable)
{
    struct arena *arena = &row->out->arena;
    const struct scheme *scheme = row->run->scheme;
    int symbol = scheme->model->variables[variable].symbol;
    int exact = scheme_exact(scheme, variable), error = scheme_error(scheme, variable);
    worked_add_line(row, (struct worked_line){worked_name(row, exact),
                                              row->run->problem->exact[variable]->expr, 0, symbol,
                                              row->slots[exact]});
    struct expr *difference = expr_node(arena, EXPR_SUM, expr_leaf(arena, EXPR_SYMBOL, symbol),
                                        expr_inverted(expr_leaf(arena, EXPR_SLOT, exact)));
    if (isfinite(row->slots[exact]))
        worked_add_line(row, (struct worked_line){worked_name(row, error), difference, 0, symbol,
                                                  row->slots[error]});
}

/* What follows in a row once its variables have arrived. `wanted` is as for add_derived. */
static void complete_row(const struct worked_row *row, const bool *wanted)
{
    const struct scheme *scheme = row->run->scheme;
    for (int i = 0; i < scheme->event_count; i++) {
        if (row->slots[scheme->events[i].acts] == 1)
            add_event(row, i);
    }
    add_derived(row, 0, wanted, worked_add_slot);
    for (int i = 0; row->row > 0 && i < scheme->model->variable_count; i++) {
        if (row->run->problem->exact[i])
            add_error(row, i);
    }
}

static void add_conventions(const struct worked_row *row)
{
    const struct method *method = row->run->plan.method;
    const char *time = model_time(row->run->problem->model);
    struct buffer text = {0};
    if (method->adaptive)
        buffer_format(&text,
                      "RK45 is Dormand and Prince's method. It chooses each step Δ%s itself, so "
                      "that an estimate of the step's error is within rtol %s. The steps that it "
                      "accepted are worked here; that estimate, and any step it rejected, are not.",
                      time, number_brief(row->run->problem->rtol, 6).text);
    else
        buffer_format(&text, "The method is %s (%s), with Δ%s = %s.", method->title,
                      method->also_called, time,
                      number_brief(row->run->plan.step, TIME_DIGITS).text);
    if (row->slope_letter)
        buffer_format(
            &text, " Each %s is a slope, and a star marks the trial point where the next is taken.",
            row->slope_letter);
    else if (row->run->scheme->stages > 1 && !row->run->scheme->implicit)
        buffer_add(&text, " A star marks what is computed within a step, from the newest values.");
    buffer_format(
        &text,
        " Results are rounded to %d decimal%s as in the table, or fewer in a very large number. "
        "More digits are carried: a number put in shows as many as its line needs.",
        row->decimals, plural_ending((size_t)row->decimals));
    passage_say(row->out, PARAGRAPH_PROSE, "%s", buffer_text(&text));
    buffer_free(&text);
}

void working_add_start(struct run *run, int decimals, struct passage *out)
{
    struct worked_row row = open_row(run, 0, decimals, out);
    add_conventions(&row);
    if (run->problem->model->derived_count || events_acting(run->scheme, row.slots))
        passage_say(out, PARAGRAPH_HEADING, "At the start");
    complete_row(&row, NULL);
}

/* The slopes of a stage that the step reads. For a Runge-Kutta method, y' counts as that of y. */
static void add_slopes(const struct worked_row *row, int stage, const bool *read)
{
    const struct scheme *scheme = row->run->scheme;
    for (int i = 0; i < scheme->model->variable_count; i++) {
        const struct variable *variable = &scheme->model->variables[i];
        int slot = scheme_slope(scheme, stage, i);
        if (model_variable(scheme->model, i)->definition && read[slot])
            worked_add_slot(row, slot);
        else if (row->slope_letter && read[slot])
            worked_add_line(row,
                            (struct worked_line){worked_slope_name(row, stage, i), variable->rate,
                                                 stage, variable->symbol, row->slots[slot]});
    }
}

static void add_runge_kutta(const struct worked_row *row, const bool *read)
{
    const struct scheme *scheme = row->run->scheme;
    add_slopes(row, 0, read);
    for (int stage = 1; stage < scheme->stages_for_next; stage++) {
        for (int slot = scheme_time(scheme, stage); slot < scheme_derived(scheme, stage, 0);
             slot++) {
            if (read[slot])
                worked_add_slot(row, slot);
        }
        add_derived(row, stage, read, worked_add_slot);
        add_slopes(row, stage, read);
    }
    for (int i = 0; i < scheme->model->variable_count; i++)
        worked_add_slot(row, scheme_next(scheme, i));
}

static void add_implicit(const struct worked_row *row, const bool *read)
{
    const struct scheme *scheme = row->run->scheme;
    struct passage *out = row->out;
    int count = scheme->model->variable_count;
    add_slopes(row, 0, read);
    passage_say(out, PARAGRAPH_PROSE,
                "The step is %s to solve:", count > 1 ? "a system of equations" : "an equation");
    for (int i = 0; i < count; i++)
        worked_add_equation(row, scheme_next(scheme, i));
    add_derived(row, 1, read, worked_add_equation);
    passage_say(out, PARAGRAPH_PROSE, "Newton's method finds:");
    passage_add_paragraph(out, PARAGRAPH_VALUES);
    for (int i = 0; i < count; i++) {
        int slot = scheme_next(scheme, i);
        passage_add_side(out, passage_name(out, worked_name(row, slot)), false);
        passage_add_side(
            out,
            expr_number(&out->arena, rounding_of_result(row->slots[slot], row->decimals).value),
            true);
    }
    passage_say(out, PARAGRAPH_PROSE, "Check, by putting that back in:");
    add_derived(row, 1, read, worked_add_slot);
    add_slopes(row, 1, read);
    for (int i = 0; i < count; i++)
        worked_add_slot(row, scheme_next(scheme, i));
}

/* The slopes in the row, and then all the rest in the order that the scheme computes it. */
static void add_in_order(const struct worked_row *row, const bool *read)
{
    const struct scheme *scheme = row->run->scheme;
    add_slopes(row, 0, read);
    for (int i = 0; i < scheme->order_count; i++) {
        int slot = scheme->order[i];
        bool in_stage =
            slot >= scheme_time(scheme, 1) && slot < scheme_time(scheme, scheme->stages);
        bool is_next = slot >= scheme_next(scheme, 0) && slot < scheme_estimate(scheme, 0);
        if (is_next || (in_stage && read[slot]))
            worked_add_slot(row, slot);
    }
}

static void add_step_heading(const struct worked_row *row)
{
    const struct run *run = row->run;
    const char *time = model_time(run->problem->model);
    int digits = plan_has_fixed_step(&run->plan) ? TIME_DIGITS : row->decimals + 2;
    passage_say(row->out, PARAGRAPH_HEADING, "Step %ld: %s from %s to %s", row->row + 1, time,
                number_brief(problem_clean_time(run->problem, row->slots[SLOT_TIME]), digits).text,
                number_brief(problem_clean_time(run->problem, row->next[SLOT_TIME]), digits).text);
    struct numeral step = number_brief(row->slots[SLOT_STEP], digits);
    if (!plan_has_fixed_step(&run->plan))
        passage_say(row->out, PARAGRAPH_PROSE, "The method chose Δ%s = %s.", time, step.text);
    else if (row->row + 1 == run->plan.steps && plan_is_shortened(&run->plan))
        passage_say(row->out, PARAGRAPH_PROSE, "To land on the end, Δ%s is shortened to %s.", time,
                    step.text);
    /* Only a two-step method chooses between formulas. */
    const struct expr *whole = run->scheme->slots[scheme_next(run->scheme, 0)].expr;
    if (run->scheme->whole_step && row->slots[whole->first->index] == 0)
        passage_say(
            row->out, PARAGRAPH_PROSE,
            "There is no earlier row to step from in the same way, so this step is Euler's.");
}

/* The check of an implicit step has shown those that it reads, unless an event changes them. */
static const bool *derived_not_shown(const struct worked_row *row, const bool *read)
{
    const struct scheme *scheme = row->run->scheme;
    if (!scheme->implicit || events_acting(scheme, row->slots))
        return NULL;
    bool *wanted = no_slots(row);
    for (int i = 0; i < scheme->model->derived_count; i++)
        wanted[scheme_derived(scheme, 0, i)] = !read[scheme_derived(scheme, 1, i)];
    return wanted;
}

void working_add_step(struct run *run, long row, int decimals, struct passage *out)
{
    struct worked_row from = open_row(run, row - 1, decimals, out);
    struct worked_row to = open_row(run, row, decimals, out);
    from.next = to.slots;
    bool *read = no_slots(&from);
    for (int i = 0; i < run->problem->model->variable_count; i++)
        mark_reads(&from, expr_leaf(&out->arena, EXPR_SLOT, scheme_next(run->scheme, i)), 0, read);
    add_step_heading(&from);
    if (from.slope_letter)
        add_runge_kutta(&from, read);
    else if (run->scheme->implicit)
        add_implicit(&from, read);
    else
        add_in_order(&from, read);
    complete_row(&to, derived_not_shown(&to, read));
}

void working_add_end(struct run *run, int decimals, struct passage *out)
{
    long steps = run->rows > 0 ? run->rows - 1 : 0;
    passage_say(out, PARAGRAPH_HEADING, "The run ends after %ld step%s", steps,
                plural_ending((size_t)steps));
    if (run->failed) {
        passage_say(out, PARAGRAPH_PROSE, "It can go no further: %s.", buffer_text(&run->note));
    } else if (run->stopped) {
        struct worked_row row = open_row(run, steps, decimals, out);
        struct lines crossing = {0};
        passage_say(out, PARAGRAPH_PROSE, "The condition to stop holds:");
        worked_add_line(&row, (struct worked_line){.rule = run->problem->stop, .value = 1});
        run_note_crossing(run, &crossing);
        if (crossing.count)
            passage_say(out, PARAGRAPH_PROSE, "%s.", crossing.items[0]);
        lines_free(&crossing);
    } else {
        passage_say(out, PARAGRAPH_PROSE, "It has reached %s = %s.",
                    model_time(run->problem->model),
                    number_brief(run->plan.until, TIME_DIGITS).text);
    }
}
