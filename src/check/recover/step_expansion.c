#include "check/recover/step_expansion.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "spreadsheet/cells/formula_function.h"

enum { MOST_TERMS = 20000, MOST_DEPTH = 400, MOST_ARGUMENTS = 64, FARTHEST_ROW = 2 };

struct expander {
    struct table_layout *layout;
    struct step_graph *graph;
    int depth;
};

static int expand(struct expander *self, const struct formula *formula, struct address at);

bool formula_squares_its_minus(const struct formula *formula)
{
    if (formula->kind != FORMULA_POWER)
        return false;
    const struct formula *base = formula->operands[0], *exponent = formula->operands[1];
    return base->kind == FORMULA_NEGATE && !base->bracketed && exponent->kind == FORMULA_NUMBER &&
           exponent->number != 0 && fmod(exponent->number, 2) == 0;
}

static int find_term(const struct step_graph *graph, enum term_kind kind, struct address at)
{
    for (int i = PLACE_VARIABLES; i < graph->count; i++) {
        if (graph->terms[i].kind == kind && same_address(graph->terms[i].at, at))
            return i;
    }
    return -1;
}

static int add_stray(struct expander *self, struct address at)
{
    const struct spreadsheet_cell *cell = spreadsheet_cell(self->layout->book, at);
    self->graph->strays = true;
    return graph_number(self->graph, cell && !isnan(cell->value) ? cell->value : 0);
}

/* As a cell that holds h/2 does. */
static bool scales_step(const struct table_layout *layout, const struct formula *formula,
                        struct address at)
{
    if (formula->kind == FORMULA_CELL)
        return same_address(reference_target(&formula->from, at), layout->step_cell);
    if (formula->kind == FORMULA_DIVIDE)
        return scales_step(layout, formula->operands[0], at);
    return formula->kind == FORMULA_MULTIPLY && (scales_step(layout, formula->operands[0], at) ||
                                                 scales_step(layout, formula->operands[1], at));
}

static int add_parameter(struct expander *self, struct address at, const char *name)
{
    const struct table_layout *layout = self->layout;
    const struct spreadsheet_cell *cell = spreadsheet_cell(layout->book, at);
    if (layout->step_form == STEP_IN_CELL && same_address(at, layout->step_cell)) {
        self->graph->terms[PLACE_STEP].name = name;
        return layout->backwards ? graph_join(self->graph, TERM_NEGATE, PLACE_STEP, 0) : PLACE_STEP;
    }
    if (layout->step_form == STEP_IN_CELL && cell && cell->formula &&
        scales_step(layout, cell->formula, at))
        return expand(self, cell->formula, at);
    if (!cell || isnan(cell->value))
        return add_stray(self, at);
    int known = find_term(self->graph, TERM_PARAMETER, at);
    if (known >= 0)
        return known;
    return graph_add(
        self->graph,
        (struct term){.kind = TERM_PARAMETER, .at = at, .name = name, .value = cell->value});
}

static int add_cell(struct expander *self, struct address at, const struct formula *formula,
                    int operand)
{
    return graph_add(self->graph, (struct term){.kind = TERM_CELL,
                                                .at = at,
                                                .formula = formula,
                                                .operands = {operand},
                                                .operand_count = 1});
}

/* A clock that keeps pace with the time is the time plus a fraction of the step. */
static int add_clock(struct expander *self, struct address at, double rise)
{
    const struct table_layout *layout = self->layout;
    struct step_graph *graph = self->graph;
    double value = table_layout_value(layout, at.row, at.column);
    if (layout->step_form == STEP_UNKNOWN)
        return graph_add(
            graph, (struct term){.kind = TERM_CLOCK, .at = at, .moves = true, .value = value});
    double time = table_layout_time(layout, graph->row), pace = rise / layout->step;
    /* Any usual fraction is a whole number of twelfths. */
    double fraction = (value - time) / layout->step, twelfths = round(12 * fraction);
    int lead;
    if (nearly_equal(pace, 1) && fabs(12 * fraction - twelfths) < 1e-6 && fabs(fraction) < 2.5) {
        lead = twelfths == 0 ? PLACE_ZERO
                             : graph_simple(graph, TERM_MULTIPLY,
                                            graph_number(graph, twelfths / 12), PLACE_STEP);
        return add_cell(self, at, NULL, graph_simple(graph, TERM_ADD, PLACE_TIME, lead));
    }
    graph->scales_clock = true;
    lead = graph_join(graph, TERM_MULTIPLY, graph_number(graph, pace), PLACE_TIME);
    return graph_join(graph, TERM_ADD, graph_number(graph, value - pace * time), lead);
}

static int add_variable(struct expander *self, int variable, struct address at)
{
    if (at.row == self->graph->row)
        return PLACE_VARIABLES + variable;
    if (at.row != self->graph->row - 1)
        return add_stray(self, at);
    return graph_add(self->graph,
                     (struct term){.kind = TERM_EARLIER,
                                   .variable = variable,
                                   .at = at,
                                   .moves = true,
                                   .value = table_layout_value(self->layout, at.row, at.column)});
}

/* Whether a formula depends on a variable, as far as its own row and the next can tell. */
static bool reads_variable(struct table_layout *layout, const struct formula *formula,
                           struct address at, int *budget)
{
    if (--*budget < 0)
        return false;
    if (formula->kind == FORMULA_CELL && table_layout_slides(layout, &formula->from, at)) {
        struct address target = reference_target(&formula->from, at);
        const struct spreadsheet_cell *cell = spreadsheet_cell(layout->book, target);
        return table_layout_variable(layout, target.column) >= 0 ||
               (cell && cell->formula && target.row >= at.row &&
                reads_variable(layout, cell->formula, target, budget));
    }
    for (int i = 0; i < formula->operand_count; i++) {
        if (reads_variable(layout, formula->operands[i], at, budget))
            return true;
    }
    return false;
}

static bool copies_cell_above(const struct spreadsheet_cell *cell)
{
    return cell && cell->formula && cell->formula->kind == FORMULA_CELL &&
           reference_target(&cell->formula->from, cell->at).column == cell->at.column &&
           !cell->formula->from.fixed_row;
}

/* A helper column may keep level or rise evenly by chance, as a slope does at an equilibrium. So
 * its formula counts for more than its values. */
static int add_column_cell(struct expander *self, struct address at)
{
    struct table_layout *layout = self->layout;
    int variable = table_layout_variable(layout, at.column),
        known = find_term(self->graph, TERM_CELL, at);
    if (variable >= 0 && at.row != self->graph->row + 1)
        return add_variable(self, variable, at);
    if (known >= 0)
        return known;
    const struct spreadsheet_cell *cell = spreadsheet_cell(layout->book, at);
    if (!cell || abs(at.row - self->graph->row) > FARTHEST_ROW)
        return add_stray(self, at);
    struct column_profile profile = table_layout_profile(layout, at.column);
    int budget = MOST_DEPTH;
    bool helper =
        variable >= 0 || (cell->formula && reads_variable(layout, cell->formula, at, &budget));
    if (!helper && profile.kind == COLUMN_CLOCK)
        return add_clock(self, at, profile.rise);
    if (!helper && profile.kind == COLUMN_CONSTANT &&
        (profile.typed ||
         copies_cell_above(table_layout_cell(layout, layout->first_row + 2, at.column)))) {
        at.row =
            layout->first_row + isnan(table_layout_value(layout, layout->first_row, at.column));
        return add_parameter(self, at, NULL);
    }
    if (cell->formula)
        return add_cell(self, at, cell->formula, expand(self, cell->formula, at));
    self->graph->reads_data |= profile.typed;
    return add_stray(self, at);
}

static int add_reference(struct expander *self, const struct cell_reference *reference,
                         struct address at)
{
    struct address target = reference_target(reference, at);
    if (!table_layout_slides(self->layout, reference, at))
        return add_parameter(self, target, reference->name);
    self->graph->strays |= reference->fixed_row && self->graph->row != self->layout->first_row;
    return add_column_cell(self, target);
}

static int give_up(struct expander *self, const char *what)
{
    self->graph->unreadable = what;
    return PLACE_UNKNOWN;
}

/* With the cells of a range one by one. Returns how many, or -1 if they are too many. */
static int expand_arguments(struct expander *self, const struct formula *call, struct address at,
                            int *arguments)
{
    int count = 0;
    for (int i = 0; i < call->operand_count; i++) {
        const struct formula *operand = call->operands[i];
        bool range = operand->kind == FORMULA_RANGE;
        int width = range ? reference_target(&operand->to, at).column -
                                reference_target(&operand->from, at).column + 1
                          : 1;
        if (width > MOST_ARGUMENTS - count || (range && reference_target(&operand->from, at).row !=
                                                            reference_target(&operand->to, at).row))
            return -1;
        struct cell_reference each = operand->from;
        for (int j = 0; j < width; j++, each.column++)
            arguments[count++] = range ? add_reference(self, &each, at) : expand(self, operand, at);
    }
    return count;
}

static int add_call(struct step_graph *graph, const char *name, const int *arguments, int count)
{
    struct term call = {.kind = TERM_CALL, .name = name, .operand_count = count};
    memcpy(call.operands, arguments, (size_t)count * sizeof *arguments);
    return graph_add(graph, call);
}

/* Those that take any number of arguments, as a chain of twos; -1 for any other. */
static int fold_call(struct step_graph *graph, const char *name, const int *arguments, int count)
{
    bool average = strcmp(name, "AVERAGE") == 0;
    bool sum = average || strcmp(name, "SUM") == 0, product = strcmp(name, "PRODUCT") == 0;
    struct formula_function function;
    bool pairwise = formula_function_find(name, &function) &&
                    formula_function_takes_ranges(function) &&
                    formula_function_add_case_text(name, 2, NULL);
    if (!count || (!sum && !product && !pairwise))
        return -1;
    int folded = arguments[0];
    for (int i = 1; i < count; i++) {
        if (sum || product)
            folded = graph_join(graph, sum ? TERM_ADD : TERM_MULTIPLY, folded, arguments[i]);
        else
            folded = add_call(graph, name, (int[]){folded, arguments[i]}, 2);
    }
    if (average)
        return graph_join(graph, TERM_DIVIDE, folded, graph_number(graph, count));
    return folded;
}

static bool is_blank(const struct formula *formula)
{
    return formula->kind == FORMULA_TEXT ||
           (formula->kind == FORMULA_CALL && strcmp(formula->text, "NA") == 0);
}

/* A template blanks its cells past the last row. This is the operand that they hold until then;
 * else -1. */
static int unblanked_operand(const struct formula *call)
{
    if (strcmp(call->text, "IFERROR") == 0 && call->operand_count == 2 &&
        is_blank(call->operands[1]))
        return 0;
    if (strcmp(call->text, "IF") != 0 || call->operand_count != 3)
        return -1;
    if (is_blank(call->operands[1]))
        return 2;
    return is_blank(call->operands[2]) ? 1 : -1;
}

static int expand_call(struct expander *self, const struct formula *call, struct address at)
{
    struct step_graph *graph = self->graph;
    int shown = unblanked_operand(call);
    if (shown >= 0)
        return expand(self, call->operands[shown], at);
    int arguments[MOST_ARGUMENTS], count = expand_arguments(self, call, at, arguments);
    if (count < 0)
        return give_up(self, call->text);
    int folded = fold_call(graph, call->text, arguments, count);
    if (folded >= 0)
        return folded;
    if (strcmp(call->text, "POWER") == 0 && count == 2)
        return graph_join(graph, TERM_POWER, arguments[0], arguments[1]);
    /* Rounding to a few decimals imitates work by hand, and is no part of the equations. */
    if (strcmp(call->text, "ROUND") == 0 && count == 2 && graph->terms[arguments[1]].value >= 2)
        return arguments[0];
    if (!formula_function_add_case_text(call->text, count, NULL))
        return give_up(self, call->text);
    return add_call(graph, call->text, arguments, count);
}

static int expand_operation(struct expander *self, const struct formula *formula, struct address at)
{
    static const enum term_kind kinds[] = {
        [FORMULA_NEGATE] = TERM_NEGATE,     [FORMULA_ADD] = TERM_ADD,
        [FORMULA_SUBTRACT] = TERM_SUBTRACT, [FORMULA_MULTIPLY] = TERM_MULTIPLY,
        [FORMULA_DIVIDE] = TERM_DIVIDE,     [FORMULA_POWER] = TERM_POWER};
    bool mended = formula_squares_its_minus(formula);
    int left = expand(self, mended ? formula->operands[0]->operands[0] : formula->operands[0], at);
    int right = formula->operand_count > 1 ? expand(self, formula->operands[1], at) : 0;
    int joined = graph_join(self->graph, kinds[formula->kind], left, right);
    return mended ? graph_join(self->graph, TERM_NEGATE, joined, 0) : joined;
}

static int expand_by_kind(struct expander *self, const struct formula *formula, struct address at)
{
    switch (formula->kind) {
    case FORMULA_NUMBER:
        return graph_add(self->graph,
                         (struct term){.kind = TERM_NUMBER, .at = at, .value = formula->number});
    case FORMULA_CELL:
        return add_reference(self, &formula->from, at);
    case FORMULA_CALL:
        return expand_call(self, formula, at);
    case FORMULA_TEXT:
        return give_up(self, "text");
    case FORMULA_RANGE:
    case FORMULA_UNKNOWN:
        return give_up(self, "a reference that leads nowhere");
    default:
        return expand_operation(self, formula, at);
    }
}

static int expand(struct expander *self, const struct formula *formula, struct address at)
{
    if (self->graph->unreadable)
        return PLACE_UNKNOWN;
    if (self->depth > MOST_DEPTH || self->graph->count > MOST_TERMS)
        return give_up(self, "a circular reference, or too long a formula");
    self->depth++;
    int place = expand_by_kind(self, formula, at);
    self->depth--;
    return place;
}

/* MAX(0, y + ..) is the step, and then an event that puts y back at its floor. */
static void take_floor(struct step_graph *graph, int variable)
{
    struct term *cell = &graph->terms[graph->next[variable]];
    while (cell->kind == TERM_CELL && graph->terms[cell->operands[0]].kind == TERM_CELL)
        cell = &graph->terms[cell->operands[0]];
    graph->floors[variable] = NAN;
    const struct term *call = &graph->terms[cell->operands[0]];
    if (cell->kind != TERM_CELL || call->kind != TERM_CALL || strcmp(call->name, "MAX") != 0)
        return;
    int moving = graph->terms[call->operands[1]].moves;
    const struct term *floor = &graph->terms[call->operands[!moving]];
    if (floor->moves)
        return;
    graph->floors[variable] = floor->value;
    cell->operands[0] = call->operands[moving];
}

struct step_graph step_expand(struct table_layout *layout, int row)
{
    struct step_graph graph;
    graph_init(&graph, layout->count, row);
    graph.terms[PLACE_STEP].value = layout->step;
    graph.terms[PLACE_TIME].value = table_layout_time(layout, row);
    for (int i = 0; i < layout->count; i++)
        graph.terms[PLACE_VARIABLES + i].value =
            table_layout_value(layout, row, layout->columns[i]);
    struct expander self = {layout, &graph, 0};
    const char *unreadable = NULL;
    for (int i = 0; i < layout->count; i++) {
        graph.next[i] =
            add_column_cell(&self, (struct address){layout->sheet, row + 1, layout->columns[i]});
        take_floor(&graph, i);
        /* One column's trouble must not hide what the others read. */
        unreadable = graph.unreadable ? graph.unreadable : unreadable;
        graph.unreadable = NULL;
    }
    graph.unreadable = unreadable;
    return graph;
}
