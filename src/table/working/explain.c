#include "table/working/explain.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "language/model/print.h"
#include "run/events/events.h"
#include "table/working/explain_lookup.h"
#include "table/working/worked_line.h"

enum { MOST_TRIALS_SHOWN = 6 };

struct explainer {
    const struct table *table;
    const struct scheme *scheme;
    struct explanation *out;
    const double *slots;
    int stage;
    int decimals;
    bool ascii;
    bool reads_next_row;
    bool *trials; /* by slot: read, but without a column */
};

static void add_number(const struct explainer *explainer, double value, struct buffer *out)
{
    int digits =
        explainer->decimals + (fabs(value) >= 1 ? (int)log10(fmin(fabs(value), 1e15)) + 1 : 2);
    digits = digits < 4 || fabs(value) >= 1e15 ? 4 : digits > 15 ? 15 : digits;
    expr_add_typeset(out, isfinite(value) ? number_brief(value, digits).text : "no finite value");
}

static void add_cell_name(const struct explainer *explainer, int column, long row,
                          struct buffer *out)
{
    const struct table_column *at = &explainer->table->columns[column];
    expr_add_typeset(out, at->column.name);
    if (at->role == ROLE_STAGE || at->role == ROLE_EXACT || at->role == ROLE_ERROR)
        return;
    struct numeral digits = number_fixed((double)row, 0);
    if (explainer->ascii)
        buffer_format(out, "[%s]", digits.text);
    for (size_t i = 0; !explainer->ascii && i < digits.length; i++)
        text_add_code(out, U'₀' + (uint32_t)(digits.text[i] - '0'));
}

static void add_step_name(const struct explainer *explainer, struct buffer *out)
{
    buffer_format(out, "Δ%s", model_time(explainer->scheme->model));
}

static void print(struct explainer *explainer, const struct expr *expr, bool values,
                  struct buffer *out);

/* The slope at the end of an implicit step is written out, so that the equation can be seen. */
static bool write_new_slope(struct explainer *explainer, int slot, bool values, struct buffer *out)
{
    const struct scheme *scheme = explainer->scheme;
    int first = scheme_derived(scheme, 1, scheme->model->derived_count), stage = explainer->stage;
    if (!scheme->implicit || slot < first || slot >= first + scheme->model->variable_count)
        return false;
    const struct expr *rate = scheme->slots[slot].expr;
    bool bracketed = expr_binding(rate) < BINDS_POWER;
    explainer->stage = 1;
    buffer_add(out, bracketed ? "(" : "");
    print(explainer, rate, values, out);
    buffer_add(out, bracketed ? ")" : "");
    explainer->stage = stage;
    return true;
}

static bool write_name(void *context, const struct expr *leaf, struct buffer *out)
{
    struct explainer *explainer = context;
    int slot = scheme_resolve(explainer->scheme, leaf, explainer->stage);
    if (slot < 0)
        return false;
    if (write_new_slope(explainer, slot, false, out))
        return true;
    int column = explainer->table->column_of_slot[slot],
        below = explainer->table->row_of_slot[slot];
    explainer->reads_next_row |= column >= 0 && below > 0;
    if (column >= 0 && below == 0)
        explainer->out->reads[column] = true;
    if (slot == SLOT_STEP)
        add_step_name(explainer, out);
    else if (column >= 0)
        add_cell_name(explainer, column, explainer->out->row + below, out);
    else
        explainer->trials[slot] = true;
    return slot == SLOT_STEP || column >= 0;
}

static bool write_value(void *context, const struct expr *leaf, struct buffer *out)
{
    struct explainer *explainer = context;
    int slot = scheme_resolve(explainer->scheme, leaf, explainer->stage);
    if (write_new_slope(explainer, slot, true, out))
        return true;
    if (slot < 0 || slot == SLOT_STEP)
        expr_add_typeset(out,
                         number_brief(slot < 0 ? explainer->scheme->constants[leaf->index].value
                                               : explainer->slots[slot],
                                      10)
                             .text);
    else
        add_number(explainer, explainer->slots[slot], out);
    return true;
}

static void print(struct explainer *explainer, const struct expr *expr, bool values,
                  struct buffer *out)
{
    struct notation notation = {.model = explainer->scheme->model,
                                .typeset = true,
                                .times = values ? " × " : NULL,
                                .leaf = values ? write_value : write_name,
                                .context = explainer};
    expr_print(expr, &notation, out);
}

static void explain_trials(struct explainer *explainer)
{
    const struct scheme *scheme = explainer->scheme;
    struct buffer *where = &explainer->out->where;
    struct buffer unseen = {0};
    /* Backwards first, since a derived quantity at the trial point reads trial values itself. */
    for (int i = scheme->order_count - 1; i >= 0; i--) {
        if (explainer->trials[scheme->order[i]])
            print(explainer, scheme->slots[scheme->order[i]].expr, false, &unseen);
        buffer_cut(&unseen, 0);
    }
    buffer_free(&unseen);
    for (int i = 0, shown = 0; i < scheme->order_count && shown < MOST_TRIALS_SHOWN; i++) {
        int slot = scheme->order[i];
        if (!explainer->trials[slot])
            continue;
        buffer_add(where, shown++ ? ", " : "at ");
        expr_add_typeset(where, scheme->model->symbols[scheme->slots[slot].symbol].name);
        buffer_add(where, " = ");
        print(explainer, scheme->slots[slot].expr, false, where);
        buffer_add(where, " = ");
        add_number(explainer, explainer->slots[slot], where);
    }
}

static void explain_time(struct explainer *explainer, long row)
{
    const struct run *run = explainer->table->run;
    struct explanation *out = explainer->out;
    bool adaptive = method_is_adaptive(run->plan.method);
    if (!adaptive && row == run->plan.steps && plan_is_shortened(&run->plan)) {
        buffer_format(&out->rule, "the end, after a last step shortened to %s",
                      number_brief(fabs(run->plan.last_step), 6).text);
        return;
    }
    out->row = row - adaptive;
    explainer->slots = run_row(explainer->table->run, out->row);
    add_cell_name(explainer, 1, adaptive ? row - 1 : 0, &out->rule);
    buffer_format(&out->rule, " + %s%s", adaptive ? "" : explainer->table->columns[0].column.name,
                  adaptive ? "" : "·");
    add_step_name(explainer, &out->rule);
    double step = adaptive ? explainer->slots[SLOT_STEP] : run->plan.step;
    add_number(explainer, adaptive ? explainer->slots[SLOT_TIME] : run->problem->start,
               &out->numbers);
    buffer_add(&out->numbers, step < 0 ? " − " : " + ");
    if (!adaptive)
        buffer_format(&out->numbers, "%ld × ", row);
    buffer_add(&out->numbers, number_brief(fabs(step), 10).text);
    out->reads[adaptive] = true;
    if (adaptive)
        out->reads[explainer->table->column_of_slot[SLOT_STEP]] = true;
}

static void explain_formula(struct explainer *explainer, long row, struct cell_formula formula)
{
    struct explanation *out = explainer->out;
    struct run *run = explainer->table->run;
    out->row = row - formula.from_previous_row;
    bool event_follows = run->problem->events.count && out->row + 1 < run->rows &&
                         events_acting(run->scheme, run_row(run, out->row + 1));
    explainer->slots = run_row(run, out->row);
    explainer->stage = formula.stage;
    const struct expr *expr = worked_arm(formula.expr, explainer->slots);
    print(explainer, expr, false, &out->rule);
    print(explainer, expr, true, &out->numbers);
    explain_trials(explainer);
    if (event_follows && explainer->reads_next_row) {
        buffer_format(&out->where, "%swith row %ld as it was before its event",
                      out->where.length ? ", " : "", out->row + 1);
    } else if (formula.from_previous_row && explainer->scheme->implicit && !out->where.length) {
        buffer_add(&out->where, "solved for the new row by Newton's method");
        out->where_can_go = true;
    }
    explain_lookups(run->scheme, explainer->slots, formula.stage, expr, explainer->decimals,
                    &out->where);
}

const struct statement *explain_find_event(const struct table *table, long row, int column)
{
    const struct table_column *at = &table->columns[column];
    int event;
    if ((at->role != ROLE_VARIABLE && at->role != ROLE_DERIVED) ||
        !worked_assignment(table->run, run_row(table->run, row), at->symbol, &event))
        return NULL;
    return table->run->problem->events.items[table->run->scheme->events[event].event];
}

/* The names on an event's right side are those of the values before it, so they get no row. */
static bool explain_event(struct explainer *explainer, long row, int column)
{
    struct run *run = explainer->table->run;
    struct explanation *out = explainer->out;
    int event, symbol = explainer->table->columns[column].symbol;
    explainer->slots = run_row(run, row);
    const struct statement *assignment = worked_assignment(run, explainer->slots, symbol, &event);
    if (!assignment)
        return false;
    explainer->stage = run->scheme->stages + event;
    expr_print(assignment->expr, &(struct notation){.model = run->problem->model, .typeset = true},
               &out->rule);
    print(explainer, assignment->expr, true, &out->numbers);
    buffer_format(&out->where, "by the event '%s'; before it, ",
                  run->problem->events.items[run->scheme->events[event].event]->event->name);
    expr_add_typeset(&out->where, run->problem->model->symbols[symbol].name);
    buffer_add(&out->where, " = ");
    add_number(
        explainer,
        explainer->slots[scheme_resolve(
            run->scheme, &(struct expr){.kind = EXPR_SYMBOL, .index = symbol}, explainer->stage)],
        &out->where);
    return true;
}

static void explain_rule(struct explainer *explainer, long row, int column)
{
    const struct table *table = explainer->table;
    struct explanation *out = explainer->out;
    struct cell_formula formula = table_formula(table, column);
    enum role role = table->columns[column].role;
    bool held = table->run->problem->model->symbols[table->columns[column].symbol].held;
    if ((role == ROLE_VARIABLE || held) && explain_event(explainer, row, column))
        return;
    if (role == ROLE_VARIABLE)
        formula = table_step_formula(table, column);
    if (held) {
        buffer_add(&out->rule,
                   row ? "the same as in the row above" : "its value until an event changes it");
    } else if (role == ROLE_STEP) {
        buffer_format(&out->rule, "the size that keeps this step's error within rtol %s",
                      number_brief(table->run->problem->rtol, 6).text);
    } else if (row == 0 && (role == ROLE_TIME || role == ROLE_VARIABLE)) {
        buffer_add(&out->rule, role == ROLE_TIME ? "the starting time" : "the starting value");
    } else if (role == ROLE_TIME) {
        explain_time(explainer, row);
    } else if (role == ROLE_ROW) {
        buffer_add(&out->rule, "the steps taken so far");
    } else {
        explain_formula(explainer, row, formula);
    }
}

struct explanation explain_cell(const struct table *table, long row, int column, int decimals,
                                bool ascii)
{
    const struct scheme *scheme = table->run->scheme;
    struct explanation out = {.row = row,
                              .reads = memory_alloc((size_t)table->column_count, sizeof(bool))};
    struct explainer explainer = {.table = table,
                                  .scheme = scheme,
                                  .out = &out,
                                  .decimals = decimals,
                                  .ascii = ascii,
                                  .trials = memory_alloc((size_t)scheme->slot_count, sizeof(bool))};
    const double *slots = run_row(table->run, row);
    enum role role = table->columns[column].role;
    if (role == ROLE_ROW)
        buffer_add(&out.rule, table->columns[0].column.name);
    else
        add_cell_name(&explainer, column, row, &out.rule);
    if (isnan(slots[SLOT_STEP]) && (role == ROLE_STAGE || role == ROLE_STEP)) {
        buffer_add(&out.rule, " is empty: no step is taken from the last row");
    } else {
        add_number(&explainer, table_value(table, slots, column), &out.result);
        buffer_add(&out.rule, " = ");
        explain_rule(&explainer, row, column);
    }
    if (strcmp(buffer_text(&out.numbers), buffer_text(&out.result)) == 0)
        buffer_cut(&out.numbers, 0);
    free(explainer.trials);
    return out;
}

void explanation_free(struct explanation *explanation)
{
    buffer_free(&explanation->rule);
    buffer_free(&explanation->numbers);
    buffer_free(&explanation->result);
    buffer_free(&explanation->where);
    free(explanation->reads);
}
