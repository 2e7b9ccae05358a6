#include "check/mark/formula_marking.h"

#include <math.h>
#include <stdlib.h>

#include "check/mark/assignment.h"
#include "check/mark/rate_comparison.h"
#include "check/slips/precedents.h"
#include "language/model/print.h"

enum { MOST_PARAMETERS_TRIED = 64 };

struct marking {
    const struct sheet_check *check;
    const struct stepping_table *table;
    const struct problem *set;
    struct departures *departures;
    struct rate_comparison rates;
    struct arena arena;
};

static enum remark_kind kind_of(enum agreement agreement)
{
    return agreement == AGREEMENT_NONE ? REMARK_SLIP : REMARK_NOTE;
}

/* Blames the cell behind `from` where the number was typed, or else `from`. */
static void hold_number(struct marking *marking, struct address from, const char *name,
                        const char *what, double found, double expected)
{
    enum agreement agreement = numbers_agree(found, expected);
    if (agreement == AGREEMENT_EXACT)
        return;
    precedent_with_number(marking->check->book, marking->table, from, found, name, &from);
    departures_add_number(marking->departures, remark_at(kind_of(agreement), from, found, expected),
                          what);
}

/* The cell of a variable's rate in a step, or else of the value that the step leads to. */
static struct address rate_cell(const struct marking *marking, int variable)
{
    const struct rate_gap *gap = &marking->rates.gaps[variable];
    struct address next = sheet_check_cell(marking->check, gap->step + 1, variable);
    struct address rate =
        precedent_with_result(marking->check->book, marking->table, next, gap->found);
    if (rate.row != next.row || rate.column != next.column)
        return rate;
    return precedent_with_result(marking->check->book, marking->table, next,
                                 gap->found * marking->table->step);
}

static int first_differing(const struct marking *marking)
{
    int worst = 0;
    for (int i = 1; i < marking->table->variable_count; i++) {
        if (marking->rates.gaps[i].agreement > marking->rates.gaps[worst].agreement)
            worst = i;
    }
    return worst;
}

static bool find_parameter_cell(const struct marking *marking, const struct override *wrong,
                                struct address *cell)
{
    const char *name = marking->set->model->symbols[wrong->symbol].name;
    for (int i = 0; i < marking->table->variable_count; i++) {
        if (marking->rates.gaps[i].agreement != AGREEMENT_EXACT &&
            precedent_with_number(marking->check->book, marking->table,
                                  sheet_check_cell(marking->check, 1, i), wrong->value, name, cell))
            return true;
    }
    return false;
}

static void blame_parameter(struct marking *marking, const struct override *wrong)
{
    double expected = marking->set->values[wrong->symbol].value;
    struct address cell = rate_cell(marking, first_differing(marking));
    find_parameter_cell(marking, wrong, &cell);
    departures_add_number(
        marking->departures,
        remark_at(kind_of(numbers_agree(wrong->value, expected)), cell, wrong->value, expected),
        arena_format(&marking->arena, "The parameter %s",
                     marking->set->model->symbols[wrong->symbol].name));
}

/* The table's values of those parameters that it names as the problem does, where they differ. */
static const struct override *namesakes(struct marking *marking)
{
    const struct model *model = marking->set->model, *own = marking->check->model;
    const struct override *list = NULL;
    for (int i = model->symbol_count - 1; i >= 0; i--) {
        int twin =
            parameter_is_given(marking->set, i) ? model_find(own, model->symbols[i].name) : -1;
        if (twin < 0 || own->symbols[twin].kind != SYMBOL_PARAMETER)
            continue;
        double value = marking->check->problem->values[twin].value;
        if (numbers_agree(value, marking->set->values[i].value) == AGREEMENT_EXACT)
            continue;
        struct override *item = arena_alloc(&marking->arena, 1, sizeof *item);
        *item = (struct override){i, value, list};
        list = item;
    }
    return list;
}

/* A parameter is blamed only for a value that is in the sheet: k = -0.5 also explains a lost minus
 * sign, which is the equation's fault. */
static bool blame_parameters(struct marking *marking)
{
    const struct rate_comparison *rates = &marking->rates;
    struct evidence evidence = {rates->given, rates->observed, rates->tolerance};
    const struct override *named = namesakes(marking);
    if (named && parameters_explain(&rates->replay, named, &evidence)) {
        for (; named; named = named->next)
            blame_parameter(marking, named);
        return true;
    }
    for (int i = 0, tried = 0; i < marking->set->model->symbol_count; i++) {
        if (!parameter_is_given(marking->set, i) || tried++ >= MOST_PARAMETERS_TRIED)
            continue;
        struct override guess = {i, parameter_guess(&rates->replay, i, &evidence), NULL};
        struct address cell;
        if (guess.value * marking->set->values[i].value > 0 &&
            find_parameter_cell(marking, &guess, &cell)) {
            blame_parameter(marking, &guess);
            return true;
        }
    }
    return false;
}

static void blame_equation(struct marking *marking, int variable)
{
    const struct model *model = marking->set->model;
    const struct rate_gap *gap = &marking->rates.gaps[variable];
    const char *name = marking->table->variables[variable].name;
    int place = marking->rates.places[variable];
    bool own_events = marking->check->problem->events.count,
         set_events = marking->set->events.count;
    /* A table that leaves a variable out may have put it in other terms, and books differ on the
     * row in which an event acts. */
    bool sure = gap->agreement == AGREEMENT_NONE && !(own_events && set_events && gap->step > 0) &&
                marking->table->variable_count >= model->variable_count;
    struct sheet_remark remark = remark_at(sure ? REMARK_SLIP : REMARK_NOTE,
                                           rate_cell(marking, variable), gap->found, gap->expected);
    struct buffer text = {0};
    if (gap->agreement == AGREEMENT_NEAR)
        buffer_format(&text, "The rate of %s is slightly off, as if a constant were rounded", name);
    else if (gap->step > 0 && (own_events || set_events))
        buffer_format(&text, "%s does not change as the problem and its events have it", name);
    else
        buffer_format(&text, "The equation for %s is not the one set", name);
    buffer_format(&text, ": from row %d its rate is %s, and should be %s. The problem has %s' = ",
                  sheet_check_cell(marking->check, gap->step, variable).row + 1,
                  remark_number(gap->found).text, remark_number(gap->expected).text,
                  model_variable(model, place)->name);
    expr_print(model->variables[place].rate, &(struct notation){.model = model}, &text);
    departures_add(marking->departures, gap->agreement == AGREEMENT_NONE ? DISTANCE_EQUATION : 1,
                   remark, "%s.", buffer_text(&text));
    buffer_free(&text);
}

static void hold_starts(struct marking *marking)
{
    const struct stepping_table *table = marking->table;
    for (int i = 0; i < table->variable_count; i++) {
        const char *name = table->variables[i].name;
        if (marking->rates.places[i] >= 0)
            hold_number(marking, sheet_check_cell(marking->check, 0, i), name,
                        arena_format(&marking->arena, "The starting value of %s", name),
                        problem_start_of(marking->check->problem, i),
                        problem_start_of(marking->set, marking->rates.places[i]));
    }
}

static struct address time_cell(const struct marking *marking, long step)
{
    struct address cell = sheet_check_cell(marking->check, step, 0);
    if (marking->table->time_column >= 0)
        cell.column = marking->table->time_column;
    return cell;
}

static void hold_times(struct marking *marking)
{
    const struct stepping_table *table = marking->table;
    if (marking->rates.start_is_wrong)
        hold_number(marking, time_cell(marking, 0), model_time(marking->set->model),
                    "The starting time", table->start, marking->set->start);
    if (isnan(assignment_step(marking->set)))
        return;
    struct address from = time_cell(marking, 1), unused;
    if (!precedent_with_number(marking->check->book, table, from, table->step, "h", &unused))
        from = sheet_check_cell(marking->check, 1, 0);
    hold_number(marking, from, "h", "The step", table->step, assignment_step(marking->set));
}

/* On some equations two methods are the same: Heun's and the midpoint's on y' = ky. */
static bool gives_same_rows(const struct sheet_check *check, const struct method *method)
{
    const struct plan *plan = &check->problem->plan;
    struct replay own = replay_of(check->problem), other;
    if (!replay_until(check->problem, method, plan->start, plan->step, plan->until, &other))
        return false;
    double *rows = replay_rows(&own, NULL), *others = replay_rows(&other, rows);
    bool same = true;
    for (size_t i = 0; same && i < replay_size(&own); i++)
        same = !isfinite(rows[i]) || numbers_agree(others[i], rows[i]) == AGREEMENT_EXACT;
    free(rows);
    free(others);
    return same;
}

static void hold_method(struct marking *marking)
{
    const struct method *wanted = assignment_method(marking->set);
    const struct method *own = marking->check->problem->plan.method;
    struct address cell = sheet_check_cell(marking->check, 1, 0);
    if (!wanted)
        return;
    if (!marking->table->method)
        departures_add(marking->departures, DISTANCE_NUMBER, remark_at(REMARK_NOTE, cell, NAN, NAN),
                       "The problem asks for %s, and the table was not recognised as that.",
                       wanted->title);
    else if (own != wanted && !gives_same_rows(marking->check, wanted))
        departures_add(marking->departures, DISTANCE_NUMBER, remark_at(REMARK_SLIP, cell, NAN, NAN),
                       "The method is %s, but the problem asks for %s.", own->title, wanted->title);
}

/* Every rate differs, and nothing else says that this is a try at the problem. */
static bool is_unrelated(const struct marking *marking)
{
    bool same_starts = marking->table->variable_count == marking->set->model->variable_count;
    for (int i = 0; i < marking->table->variable_count; i++) {
        int place = marking->rates.places[i];
        if (place < 0)
            continue;
        if (marking->rates.gaps[i].agreement != AGREEMENT_NONE ||
            assignment_names(marking->set, place, marking->table->variables[i].name))
            return false;
        same_starts &= numbers_agree(problem_start_of(marking->check->problem, i),
                                     problem_start_of(marking->set, place)) != AGREEMENT_NONE;
    }
    return !same_starts;
}

/* False if the table is not about this problem at all. */
static bool hold_all(struct marking *marking)
{
    if (!rate_comparison_init(marking->check, marking->set, &marking->rates))
        return false;
    bool differs = marking->rates.gaps[first_differing(marking)].agreement != AGREEMENT_EXACT;
    if (differs && !blame_parameters(marking)) {
        if (is_unrelated(marking))
            return false;
        for (int i = 0; i < marking->table->variable_count; i++) {
            if (marking->rates.gaps[i].agreement != AGREEMENT_EXACT)
                blame_equation(marking, i);
        }
    }
    hold_starts(marking);
    hold_times(marking);
    hold_method(marking);
    return true;
}

void formula_marking_hold(struct sheet_check *check, struct departures *departures,
                          struct progress *progress)
{
    const struct stepping_table *table = &check->checked->table;
    struct marking marking = {
        .check = check, .table = table, .set = departures->set, .departures = departures};
    if (!check->problem) {
        departures->distance += DISTANCE_UNRELATED;
        return;
    }
    bool related = hold_all(&marking);
    if (!related)
        departures_add(departures, DISTANCE_UNRELATED,
                       remark_at(REMARK_NOTE, sheet_check_cell(check, 0, 0), NAN, NAN),
                       "This table does not seem to be about the problem set, so it was checked "
                       "only on its own terms.");
    const struct plan *plan = &check->problem->plan;
    if (departures->checked && related && !departures->excused)
        departures_measure(departures, table->method ? plan->method : NULL, plan->step,
                           plan->until - plan->start, marking.rates.places, progress);
    else if (departures->checked)
        sheet_check_measure(check, progress);
    rate_comparison_free(&marking.rates);
    arena_free(&marking.arena);
}
