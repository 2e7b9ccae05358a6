#include "table/rows/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "run/events/before.h"
#include "run/notes.h"

static void add(struct table *table, enum role role, int slot, int symbol, const char *name)
{
    table->columns =
        memory_grow(table->columns, (size_t)table->column_count, sizeof *table->columns);
    table->columns[table->column_count] = (struct table_column){{.name = name}, role, slot, symbol};
    if (table->column_of_slot[slot] < 0)
        table->column_of_slot[slot] = table->column_count;
    table->column_count++;
}

/* Our name for a column gives way to the model's names. */
static const char *free_name(struct table *table, const char *name, const char *second_choice)
{
    const struct names *taken = &table->run->problem->model->names;
    if (second_choice && names_find(taken, name) >= 0)
        name = second_choice;
    while (names_find(taken, name) >= 0)
        name = arena_format(&table->arena, "%s_", name);
    return name;
}

static void add_named(struct table *table, enum role role, int slot, int symbol, const char *prefix)
{
    const char *name = table->run->problem->model->symbols[symbol].name;
    add(table, role, slot, symbol,
        free_name(table, arena_format(&table->arena, "%s_%s", prefix, name), NULL));
}

static void add_trial(struct table *table, int slot, int symbol, int stage)
{
    const char *name = table->run->problem->model->symbols[symbol].name;
    add(table, ROLE_TRIAL, slot, symbol,
        arena_format(&table->arena, "%s for k%d", name, stage + 1));
}

/* Whether a step computes it, and the scheme has not given it a name of its own. */
static bool takes_usual_name(const struct scheme *scheme, int slot)
{
    const struct slot *at = &scheme->slots[slot];
    return at->expr && !at->same_as && !at->name;
}

static void add_own_names(struct table *table, int stage, bool working)
{
    const struct scheme *scheme = table->run->scheme;
    for (int slot = scheme_time(scheme, stage); slot < scheme_time(scheme, stage + 1); slot++) {
        const struct slot *at = &scheme->slots[slot];
        if (at->name && (working || at->shown))
            add(table, at->shown ? ROLE_STAGE : ROLE_TRIAL, slot, at->symbol,
                free_name(table, at->name, NULL));
    }
}

static void add_stage(struct table *table, int stage, bool working)
{
    const struct scheme *scheme = table->run->scheme;
    const struct model *model = scheme->model;
    if (stage > 0)
        add_own_names(table, stage, working);
    for (int i = 0; working && i < model->variable_count; i++) {
        if (takes_usual_name(scheme, scheme_state(scheme, stage, i)))
            add_trial(table, scheme_state(scheme, stage, i), model->variables[i].symbol, stage);
    }
    for (int i = 0; working && i < model->derived_count; i++) {
        if (model->symbols[model->derived[i]].stateful &&
            takes_usual_name(scheme, scheme_derived(scheme, stage, i)))
            add_trial(table, scheme_derived(scheme, stage, i), model->derived[i], stage);
    }
    for (int i = 0; i < model->variable_count; i++) {
        int slope = scheme_slope(scheme, stage, i);
        if ((stage == 0 || scheme->implicit || takes_usual_name(scheme, slope)) &&
            (!working || model_variable(model, i)->definition))
            add_named(table, ROLE_STAGE, slope, model->variables[i].symbol,
                      arena_format(&table->arena, "k%d", stage + 1));
    }
}

static void add_stages(struct table *table, enum detail detail)
{
    const struct scheme *scheme = table->run->scheme;
    if (detail == DETAIL_PLAIN || scheme->stages == 1)
        return;
    if (detail == DETAIL_EVERY_SLOPE) {
        for (int stage = 0; stage < scheme->stages; stage++)
            add_stage(table, stage, false);
    } else if (!scheme->implicit) { /* whose second stage is simply the next row */
        for (int stage = 1; stage < scheme->stages_for_next; stage++)
            add_stage(table, stage, detail == DETAIL_WORKING);
    }
}

/* The working of the events and of the stop, for a workbook: every further slot that has a name. */
static void add_event_working(struct table *table)
{
    const struct scheme *scheme = table->run->scheme;
    for (int slot = scheme_time(scheme, scheme->stages); slot < scheme->slot_count; slot++) {
        const struct slot *at = &scheme->slots[slot];
        if (at->name && !at->is_check)
            add(table, at->expr ? ROLE_EVENT : ROLE_ARRIVAL, slot, at->symbol,
                free_name(table, at->name, NULL));
    }
}

static void locate(struct table *table, int slot, int seen_as, int row)
{
    if (table->column_of_slot[slot] >= 0)
        return;
    table->column_of_slot[slot] = table->column_of_slot[seen_as];
    table->row_of_slot[slot] = row;
}

static void locate_other_rows(struct table *table)
{
    const struct scheme *scheme = table->run->scheme;
    for (int i = 0; i < scheme->model->variable_count; i++) {
        locate(table, scheme_next(scheme, i), scheme->arrivals[i], 1);
        locate(table, scheme_next(scheme, i), scheme_state(scheme, 0, i), 1);
    }
    for (int i = 0; scheme->implicit && i < table->run->block.width; i++)
        locate(table, scheme_time(scheme, 1) + i, SLOT_TIME + i, 1);
    for (int i = 0; i < scheme->carry_count; i++) {
        if (scheme->carries[i].from)
            locate(table, scheme->carries[i].slot, scheme->carries[i].from, -1);
    }
}

static void add_row_columns(struct table *table)
{
    const struct run *run = table->run;
    const struct model *model = run->problem->model;
    add(table, ROLE_ROW, SLOT_ROW, MODEL_TIME, free_name(table, "n", "row"));
    add(table, ROLE_TIME, SLOT_TIME, MODEL_TIME, model_time(model));
    table->columns[0].column.style = STYLE_WHOLE;
    table->columns[1].column.style = STYLE_TIME;
    table->columns[1].column.decimals = table_time_decimals(run->problem, &run->plan);
    for (int i = 0; i < model->variable_count; i++)
        add(table, ROLE_VARIABLE, scheme_state(run->scheme, 0, i), model->variables[i].symbol,
            model_variable(model, i)->name);
    for (int i = 0; i < model->variable_count; i++) {
        if (model_variable(model, i)->definition)
            add(table, ROLE_RATE, scheme_slope(run->scheme, 0, i), model->variables[i].symbol,
                arena_format(&table->arena, "%s'", model_variable(model, i)->name));
    }
    for (int i = 0; i < model->derived_count; i++)
        add(table, ROLE_DERIVED, scheme_derived(run->scheme, 0, i), model->derived[i],
            model->symbols[model->derived[i]].name);
    if (method_is_adaptive(run->plan.method))
        add(table, ROLE_STEP, SLOT_STEP, MODEL_TIME, free_name(table, "step", "step_size"));
}

int table_add_slot(struct table *table)
{
    size_t slot = (size_t)table->slot_count;
    table->column_of_slot = memory_grow(table->column_of_slot, slot, sizeof(int));
    table->row_of_slot = memory_grow(table->row_of_slot, slot, sizeof(int));
    table->column_of_slot[slot] = -1;
    table->row_of_slot[slot] = 0;
    return table->slot_count++;
}

void table_add_working(struct table *table, int slot, const char *name)
{
    add(table, ROLE_TRIAL, slot, MODEL_TIME, free_name(table, name, NULL));
}

struct table *table_create(struct run *run, enum detail detail)
{
    const struct scheme *scheme = run->scheme;
    const struct model *model = scheme->model;
    struct table *table = memory_alloc(1, sizeof *table);
    table->run = run;
    while (table->slot_count < scheme->slot_count)
        table_add_slot(table);
    add_row_columns(table);
    add_stages(table, detail);
    for (int i = 0; i < model->variable_count; i++) {
        if (!run->problem->exact[i])
            continue;
        add_named(table, ROLE_EXACT, scheme_exact(scheme, i), model->variables[i].symbol, "exact");
        add_named(table, ROLE_ERROR, scheme_error(scheme, i), model->variables[i].symbol, "error");
    }
    if (detail == DETAIL_WORKING)
        add_event_working(table);
    locate_other_rows(table);
    return table;
}

/* Moves the last column to an earlier place. */
static void move_last_column(struct table *table, int place)
{
    struct table_column *columns = table->columns, moved = columns[table->column_count - 1];
    memmove(columns + place + 1, columns + place,
            (size_t)(table->column_count - 1 - place) * sizeof *columns);
    columns[place] = moved;
    for (int slot = 0; slot < table->slot_count; slot++)
        table->column_of_slot[slot] += table->column_of_slot[slot] >= place;
}

void table_add_data(struct table *table, bool beside_values)
{
    const struct problem *problem = table->run->problem;
    int values_end = 0, count = table->column_count;
    table->data = table_data_create(table->run);
    for (int i = 0; i < count; i++) {
        enum role role = table->columns[i].role;
        if (role == ROLE_VARIABLE ||
            (role == ROLE_DERIVED && problem->observed[table_series(table, i)]))
            values_end = i + 1;
    }
    int place = beside_values ? values_end : count;
    for (int i = 0; i < values_end; i++) {
        struct table_column of = table->columns[i];
        if ((of.role != ROLE_VARIABLE && of.role != ROLE_DERIVED) ||
            !problem->observed[table_series(table, i)])
            continue;
        add_named(table, ROLE_DATA, of.slot, of.symbol, "data");
        move_last_column(table, place++);
        add_named(table, ROLE_RESIDUAL, of.slot, of.symbol, "residual");
        move_last_column(table, place++);
    }
}

bool table_shows_data(const struct table *table, int column)
{
    return table->columns[column].role == ROLE_DATA || table->columns[column].role == ROLE_RESIDUAL;
}

int table_series(const struct table *table, int column)
{
    return model_series_index(table->run->problem->model, table->columns[column].symbol);
}

struct table_place table_before(const struct table *table, int series)
{
    const struct scheme *scheme = table->run->scheme;
    int column = table->column_of_slot[before_slot(scheme) + 1 + series];
    if (column >= 0)
        return (struct table_place){column, 0};
    /* A parameter is held from the row above, and no event changes the rest. */
    return (struct table_place){table->column_of_slot[SLOT_TIME + 1 + series],
                                model_series(scheme->model, series)->held ? -1 : 0};
}

const double *table_row(const struct table *table, long row)
{
    table_data_place_through(table->data, row);
    return run_row(table->run, row);
}

void table_free(struct table *table)
{
    if (!table)
        return;
    table_data_free(table->data);
    free(table->columns);
    free(table->column_of_slot);
    free(table->row_of_slot);
    arena_free(&table->arena);
    free(table);
}

double table_value(const struct table *table, const double *slots, int column)
{
    const struct table_column *at = &table->columns[column];
    if (at->role == ROLE_TIME)
        return problem_clean_time(table->run->problem, slots[SLOT_TIME]);
    if (table_shows_data(table, column)) {
        struct row_data found =
            table_data_on_row(table->data, (long)slots[SLOT_ROW], table_series(table, column));
        return at->role == ROLE_DATA ? found.value : found.residual;
    }
    bool of_step = at->role == ROLE_STAGE || at->role == ROLE_TRIAL;
    return of_step && isnan(slots[SLOT_STEP]) ? NAN : slots[at->slot];
}

struct cell_formula table_step_formula(const struct table *table, int column)
{
    const struct scheme *scheme = table->run->scheme;
    const struct slot *slot = &scheme->slots[scheme_next(
        scheme, scheme->model->symbols[table->columns[column].symbol].position)];
    return (struct cell_formula){slot->expr, slot->stage, true};
}

struct cell_formula table_formula(const struct table *table, int column)
{
    const struct table_column *at = &table->columns[column];
    const struct slot *slot = &table->run->scheme->slots[at->slot];
    if (at->role == ROLE_ARRIVAL || (at->role == ROLE_VARIABLE && !slot->expr))
        return table_step_formula(table, column);
    return (struct cell_formula){slot->expr, slot->stage, false};
}

int table_time_decimals(const struct problem *problem, const struct plan *plan)
{
    /* An open end says nothing of how far the run will go. */
    double span =
        problem->open_ended ? 100 * fabs(plan->step) : fabs(problem->until - problem->start);
    int decimals = number_decimals(plan->step);
    if (method_is_adaptive(plan->method))
        decimals = span > 0 ? (int)fmin(fmax(5 - floor(log10(span)), 2), NUMBER_MOST_DECIMALS) : 0;
    int start = number_decimals(problem->start), until = number_decimals(problem->until);
    decimals = start > decimals ? start : decimals;
    return plan_is_shortened(plan) && until > decimals ? until : decimals;
}

void table_add_title(const struct problem *problem, struct buffer *out)
{
    bool named = model_has_sections(problem->model) || !problem->title[0];
    buffer_format(out, "%s%s%s", problem->title, named && problem->title[0] ? ", " : "",
                  named ? problem->name : "");
}

void table_add_span(const struct problem *problem, int digits, struct buffer *out)
{
    const char *space = problem->unit[0] ? " " : "";
    buffer_add(out, number_brief(problem->start, digits).text);
    if (!problem->open_ended)
        buffer_format(out, " to %s", number_brief(problem->until, digits).text);
    buffer_format(out, "%s%s", space, problem->unit);
    if (!problem->stop)
        return;
    buffer_add(out, problem->open_ended ? " until " : " or until ");
    run_add_stop_condition(problem, out);
}

void table_add_summary(const struct problem *problem, struct buffer *out)
{
    problem_describe_plan(problem, &problem->plan, out);
    buffer_format(out, ", %s from ", model_time(problem->model));
    table_add_span(problem, 10, out);
}

void table_add_caption(const struct problem *problem, struct buffer *out)
{
    table_add_title(problem, out);
    buffer_add(out, ": ");
    table_add_summary(problem, out);
}
