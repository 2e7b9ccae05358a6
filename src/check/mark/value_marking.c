#include "check/mark/value_marking.h"

#include <math.h>
#include <stdlib.h>

#include "check/mark/assignment.h"
#include "check/mark/parameter_guess.h"
#include "check/mark/value_timing.h"
#include "reference/reference.h"

enum { MOST_CELLS_TOLD = 10, MOST_PARAMETERS_TRIED = 24, LEAST_CELLS_TO_CONVICT = 6 };

struct marking {
    const struct value_table *table;
    const struct model *model;
    struct method_match match;
    struct departures departures;
    bool follows; /* most of each column fits the method */
};

struct miss {
    enum closeness closeness; /* CLOSE_ENOUGH if there is none */
    int row, variable;
};

static struct address cell_of(const struct number_run *column, int row)
{
    return (struct address){column->top.sheet, column->top.row + row, column->top.column};
}

static const struct number_run *first_printed(const struct value_table *table)
{
    int variable = 0;
    while (!table->columns[variable])
        variable++;
    return table->columns[variable];
}

/* A value that is not printed, or is a starting value, is not judged here. */
static enum closeness closeness_at(const struct marking *marking, int row, int variable)
{
    bool judged = marking->table->columns[variable] && row >= !marking->table->skipped;
    return judged ? method_match_closeness(&marking->match, row, variable) : CLOSE_ENOUGH;
}

/* One mistyped value spoils two steps, its own and the next, so two misses prove nothing. */
static bool follows_method(const struct marking *marking)
{
    for (int i = 0; i < marking->model->variable_count; i++) {
        int misses = 0;
        for (int row = 0; row < marking->table->rows; row++)
            misses += closeness_at(marking, row, i) != CLOSE_ENOUGH;
        if (2 * misses > marking->table->rows || misses == marking->table->rows - 1)
            return false;
    }
    return true;
}

/* A slip needs the cell to be well off. The right value is the one with every digit carried, for as
 * long as the writer's rows are those. */
static struct sheet_remark remark_on(const struct marking *marking, struct miss miss)
{
    const struct method_match *match = &marking->match;
    const struct number_run *column = marking->table->columns[miss.variable];
    size_t at = method_match_place(match, miss.row, miss.variable);
    bool carries = true;
    for (int before = 0; carries && before < miss.row; before++) {
        for (int i = 0; i < marking->model->variable_count; i++)
            carries &= !marking->table->columns[i] || (before == 0 && !marking->table->skipped) ||
                       value_is_printed_as(marking->table->columns[i], before,
                                           match->carried[method_match_place(match, before, i)]);
    }
    return remark_at(miss.closeness == CLOSE_NOT ? REMARK_SLIP : REMARK_NOTE,
                     cell_of(column, miss.row), column->values[miss.row],
                     carries ? match->carried[at] : match->stepped[at]);
}

/* The first miss in so many rows, a sure one if there is any: the first rows may differ by little,
 * though the table is plainly wrong further on. */
static struct miss worst_miss(const struct marking *marking, int first_row, int rows)
{
    struct miss worst = {.closeness = CLOSE_ENOUGH};
    for (int row = first_row; row < first_row + rows && worst.closeness != CLOSE_NOT; row++) {
        for (int i = 0; i < marking->model->variable_count; i++) {
            enum closeness closeness = closeness_at(marking, row, i);
            if (closeness > worst.closeness)
                worst = (struct miss){closeness, row, i};
        }
    }
    return worst;
}

/* Misses in rows that follow each other are one finding. */
static void blame_cells(const struct marking *marking, struct checked_table *checked)
{
    for (int row = 0, told = 0; row < marking->table->rows && told < MOST_CELLS_TOLD; row++) {
        struct miss miss = worst_miss(marking, row, 1);
        if (miss.closeness == CLOSE_ENOUGH)
            continue;
        struct sheet_remark remark = remark_on(marking, miss);
        while (row + 1 < marking->table->rows &&
               worst_miss(marking, row + 1, 1).closeness != CLOSE_ENOUGH) {
            row++;
            remark.last_row++;
        }
        checked_table_remark(
            checked, remark, "%s is %s, but %s gives %s from the row before%s.",
            model_variable(marking->model, miss.variable)->name, remark_number(remark.found).text,
            marking->match.replay.plan.method->title, remark_number(remark.expected).text,
            remark.kind == REMARK_SLIP ? "" : ", which may be a matter of rounding");
        checked->verified = false;
        told++;
    }
}

/* Rounding in every row wanders like a random walk; a small error in every row adds up faster. */
static void note_drift(const struct marking *marking, struct checked_table *checked)
{
    const struct method_match *match = &marking->match;
    int last = marking->table->rows - 1;
    for (int i = 0; match->inexact && checked->verified && i < marking->model->variable_count;
         i++) {
        const struct number_run *column = marking->table->columns[i];
        double sum = 0;
        for (int row = 1; column && row <= last; row++) {
            size_t at = method_match_place(match, row, i);
            sum += (match->printed[at] - match->stepped[at]) / match->tolerance[at];
        }
        if (!column || fabs(sum) <= 2 * sqrt(last) ||
            value_is_printed_as(column, last, match->carried[method_match_place(match, last, i)]))
            continue;
        checked_table_remark(checked, remark_at(REMARK_NOTE, cell_of(column, last), NAN, NAN),
                             "Each step is within the rounding of its digits, but they err to one "
                             "side. More digits would tell whether the equation is right.");
        checked->verified = false;
    }
}

static bool is_true_solution(const struct marking *marking)
{
    const struct value_table *table = marking->table;
    struct reference *reference = reference_create(&marking->match.replay.problem, NULL);
    double *state = replay_blank((size_t)marking->model->variable_count);
    bool same = true;
    for (int row = 0; same && row < table->rows; row++) {
        double time = plan_time(&marking->match.replay.plan, table->skipped + row * table->stride);
        same = reference_unrounded_at(reference, time, state);
        for (int i = 0; same && i < marking->model->variable_count; i++)
            same = !table->columns[i] || value_is_printed_as(table->columns[i], row, state[i]) ||
                   fabs(table->columns[i]->values[row] - state[i]) <= 1e-7 * reference->largest[i];
    }
    free(state);
    reference_free(reference);
    return same;
}

static void add_likely_parameter(const struct marking *marking, struct buffer *out)
{
    const struct method_match *match = &marking->match;
    size_t count =
        method_match_place(match, marking->table->rows - 1, marking->model->variable_count);
    double *observed = replay_blank(count);
    for (size_t at = (size_t)marking->model->variable_count; at < count; at++)
        observed[at] = match->printed[at];
    struct evidence evidence = {match->printed, observed, match->tolerance};
    for (int i = 0, tried = 0; i < marking->model->symbol_count; i++) {
        if (!parameter_is_given(marking->table->set, i) || tried++ >= MOST_PARAMETERS_TRIED)
            continue;
        double guess = parameter_guess(&match->replay, i, &evidence);
        if (isnan(guess))
            continue;
        buffer_format(out, " They would follow if %s were %s, and not %s.",
                      marking->model->symbols[i].name, remark_number(guess).text,
                      remark_number(marking->table->set->values[i].value).text);
        break;
    }
    free(observed);
}

static void blame_whole_table(struct marking *marking)
{
    const struct value_table *table = marking->table;
    struct miss miss = worst_miss(marking, 0, table->rows);
    struct sheet_remark remark = remark_on(marking, miss);
    struct buffer text = {0};
    if (table->step_is_inferred)
        remark.kind = REMARK_NOTE;
    if (marking->departures.checked && is_true_solution(marking)) {
        remark.kind = REMARK_NOTE;
        buffer_add(&text, " They are those of the true solution.");
    } else if (marking->departures.checked) {
        add_likely_parameter(marking, &text);
    }
    departures_add(&marking->departures, DISTANCE_EQUATION, remark,
                   "The values do not follow from the problem by any known method: %s is %s, where "
                   "%s gives %s.%s",
                   model_variable(marking->model, miss.variable)->name,
                   remark_number(remark.found).text, marking->match.replay.plan.method->title,
                   remark_number(remark.expected).text, buffer_text(&text));
    buffer_free(&text);
}

static void hold_starts(struct marking *marking)
{
    const struct value_table *table = marking->table;
    for (int i = 0; !table->skipped && i < marking->model->variable_count; i++) {
        const struct number_run *column = table->columns[i];
        double expected = problem_start_of(table->set, i);
        if (!column || value_is_printed_as(column, 0, expected))
            continue;
        struct buffer what = {0};
        buffer_format(&what, "The starting value of %s", model_variable(marking->model, i)->name);
        /* Where nothing else fits either, the column may not be this variable at all. */
        departures_add_number(&marking->departures,
                              remark_at(marking->follows ? REMARK_SLIP : REMARK_NOTE, column->top,
                                        column->values[0], expected),
                              buffer_text(&what));
        buffer_free(&what);
    }
}

static void hold_step(struct marking *marking)
{
    const struct value_table *table = marking->table;
    struct address second = cell_of(table->time ? table->time : first_printed(table), 1);
    double wanted = assignment_step(table->set);
    if (marking->follows && fabs(table->step - wanted) > 1e-9 * fabs(wanted))
        departures_add_number(&marking->departures,
                              remark_at(REMARK_SLIP, second, table->step, wanted), "The step");
    else if (marking->follows && table->step_is_inferred)
        departures_add(&marking->departures, 0, remark_at(REMARK_NOTE, second, NAN, NAN),
                       "No times are given, and the problem states no step. The values fit a step "
                       "of %s.",
                       remark_number(table->step).text);
    for (int row = 0; table->time && row < table->rows; row++) {
        if (timing_holds(table, row))
            continue;
        departures_add(
            &marking->departures, 0,
            remark_at(REMARK_NOTE, cell_of(table->time, row), table->time->values[row], NAN),
            "This time is out of step with the others.");
        break;
    }
}

static void hold_method(struct marking *marking)
{
    const struct value_table *table = marking->table;
    const struct method *wanted = assignment_method(table->set),
                        *own = marking->match.replay.plan.method;
    struct marking asked = *marking;
    if (!wanted || wanted == own || !method_match_init(table, wanted, true, &asked.match))
        return;
    struct miss miss = worst_miss(&asked, 0, table->rows);
    struct sheet_remark remark = remark_at(REMARK_NOTE, cell_of(first_printed(table), 1), NAN, NAN);
    if (miss.closeness == CLOSE_NOT)
        remark = remark_on(&asked, miss);
    /* No one step may show it, yet chance does not give every last digit of the wrong method. */
    if (marking->match.inexact == 0 && asked.match.inexact >= LEAST_CELLS_TO_CONVICT)
        remark.kind = REMARK_SLIP;
    departures_add(&marking->departures, DISTANCE_NUMBER, remark,
                   "The values follow %s, but the problem asks for %s.", own->title, wanted->title);
    method_match_free(&asked.match);
}

/* The search has fitted the first rows, but the whole table may be more than a plan can take. */
static bool open_marking(struct marking *marking, const struct value_table *table)
{
    *marking =
        (struct marking){.table = table, .model = table->set->model, .departures.set = table->set};
    if (!method_match_best(table, true, &marking->match))
        return false;
    marking->follows = follows_method(marking);
    return true;
}

static void hold_all(struct marking *marking)
{
    hold_starts(marking);
    hold_step(marking);
    if (marking->follows)
        hold_method(marking);
    else
        blame_whole_table(marking);
}

int value_marking_distance(const struct value_table *table)
{
    struct marking marking;
    if (!open_marking(&marking, table))
        return DISTANCE_UNRELATED;
    hold_all(&marking);
    method_match_free(&marking.match);
    return marking.departures.distance;
}

/* Fills in the problem's variable for each that is printed. */
static struct checked_table *describe(const struct spreadsheet *book, const struct marking *marking,
                                      int *places)
{
    const struct value_table *table = marking->table;
    struct address top = first_printed(table)->top;
    struct stepping_table found = {
        .sheet = top.sheet,
        .first_row = top.row,
        .last_row = top.row + table->rows - 1,
        .time_column = table->time ? table->time->top.column : -1,
        .start = table->set->start,
        .step = table->step,
        .method = marking->follows ? marking->match.replay.plan.method->name : NULL,
        .variables = memory_alloc((size_t)marking->model->variable_count, sizeof *found.variables),
        .model = marking->model->text};
    for (int i = 0; i < marking->model->variable_count; i++) {
        if (!table->columns[i])
            continue;
        places[found.variable_count] = i;
        found.variables[found.variable_count++] = (struct table_variable){
            model_variable(marking->model, i)->name, table->columns[i]->top.column};
    }
    struct checked_table *checked = checked_table_create(book, &found);
    checked->bare = true;
    checked_table_describe(checked, table->set);
    free(found.variables);
    return checked;
}

/* A column with no heading is known by its values, so one that is far off is not found at all. */
static void note_unprinted(const struct marking *marking, struct checked_table *checked)
{
    const struct value_table *table = marking->table;
    for (int i = 0; i < marking->model->variable_count; i++) {
        if (!table->columns[i])
            checked_table_remark(checked,
                                 remark_at(REMARK_NOTE, first_printed(table)->top, NAN, NAN),
                                 "No column was found for %s, so it is not checked.",
                                 model_variable(marking->model, i)->name);
    }
}

struct checked_table *value_marking_check(const struct spreadsheet *book,
                                          const struct value_table *table, bool excused,
                                          struct progress *progress)
{
    struct marking marking;
    if (!open_marking(&marking, table))
        return NULL;
    int *places = memory_alloc((size_t)marking.model->variable_count, sizeof *places);
    struct checked_table *checked = describe(book, &marking, places);
    const struct plan *plan = &marking.match.replay.plan;
    checked->verified = true;
    marking.departures.checked = checked;
    marking.departures.excused = excused;
    hold_all(&marking);
    if (marking.follows) {
        blame_cells(&marking, checked);
        note_drift(&marking, checked);
    }
    note_unprinted(&marking, checked);
    departures_measure(&marking.departures, plan->method, plan->step, plan->until - plan->start,
                       places, progress);
    checked_table_conclude(checked);
    method_match_free(&marking.match);
    free(places);
    return checked;
}
