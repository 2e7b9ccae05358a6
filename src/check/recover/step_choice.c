#include "check/recover/step_choice.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "import/data/sheet_words.h"
#include "spreadsheet/cells/formula_evaluation.h"

enum { FARTHEST_COLUMN = 60, MOST_VISITS = 20000 };

/* What speaks for a number's being the step. */
enum { FOR_FACTOR = 2, FOR_CELL = 1, FOR_TIME_COLUMN = 5, FOR_LABEL = 6 };

static bool is_clock(struct table_layout *layout, int column, double rise)
{
    if (column < 0 || table_layout_variable(layout, column) >= 0 ||
        isnan(table_layout_value(layout, layout->first_row, column)))
        return false;
    struct column_profile profile = table_layout_profile(layout, column);
    if (profile.kind != COLUMN_CLOCK || (!isnan(rise) && !nearly_equal(profile.rise, rise)))
        return false;
    /* One that counts the rows is the time only if it says so. */
    return profile.rise != 1 || sheet_words_mean_time(table_layout_heading(layout, column, 1)) ||
           sheet_words_mean_time(table_layout_heading(layout, column, 2));
}

/* The earliest clock that the step reads; else the nearest, to the left for choice. With a `rise`
 * of NaN, any will do. */
static int find_time_column(struct table_layout *layout, const struct step_graph *graph,
                            double rise)
{
    int found = -1;
    for (const struct term *at = graph->terms; at < graph->terms + graph->count; at++) {
        if (at->kind != TERM_CLOCK ||
            isnan(table_layout_value(layout, layout->first_row, at->at.column)))
            continue;
        double own = table_layout_profile(layout, at->at.column).rise;
        if (!nearly_equal(own, rise) && !is_clock(layout, at->at.column, rise))
            continue;
        double time = table_layout_value(layout, graph->row, at->at.column);
        if (found < 0 || (time - table_layout_value(layout, graph->row, found)) * own < 0)
            found = at->at.column;
    }
    for (int side = -1; side <= 1 && found < 0; side += 2) {
        /* Past an empty column it may be another table's, which serves if it keeps this step. */
        for (int away = 1; away < FARTHEST_COLUMN && found < 0; away++) {
            int column = layout->columns[0] + side * away;
            if (column < 0 || ((isnan(rise) || side > 0) &&
                               table_layout_profile(layout, column).kind == COLUMN_NONE))
                break;
            if (is_clock(layout, column, rise))
                found = column;
        }
    }
    return found;
}

/* Whether every part of a term, but the variable `own`, has the candidate as a factor. */
static bool has_factor(const struct step_graph *graph, int place, const struct term *candidate,
                       int own, int *budget)
{
    place = graph_inner(graph, place);
    const struct term *term = &graph->terms[place];
    const int *parts = term->operands;
    if (--*budget < 0)
        return false;
    switch (term->kind) {
    case TERM_ADD:
    case TERM_SUBTRACT:
        return has_factor(graph, parts[0], candidate, own, budget) &&
               has_factor(graph, parts[1], candidate, own, budget);
    case TERM_MULTIPLY:
        return has_factor(graph, parts[0], candidate, -1, budget) ||
               has_factor(graph, parts[1], candidate, -1, budget);
    case TERM_DIVIDE:
    case TERM_NEGATE:
        return has_factor(graph, parts[0], candidate, -1, budget);
    case TERM_NUMBER:
        return candidate->kind == TERM_NUMBER && term->value == candidate->value;
    default:
        return term == candidate || place == own;
    }
}

static double score(struct table_layout *layout, const struct step_graph *graph,
                    const struct term *candidate)
{
    double points = 0;
    for (int i = 0; i < layout->count; i++) {
        int budget = MOST_VISITS;
        if (has_factor(graph, graph->next[i], candidate, PLACE_VARIABLES + i, &budget))
            points += (double)FOR_FACTOR / layout->count;
    }
    bool cell = candidate->kind == TERM_PARAMETER;
    /* A cell's label and a time column are each more telling when it is a factor too. */
    if (cell && (sheet_words_mean_step(table_layout_label(layout, candidate->at)) ||
                 (candidate->name && sheet_words_mean_step(candidate->name))))
        points += points > 0 ? FOR_LABEL : FOR_CELL;
    if (points > 0 && (find_time_column(layout, graph, candidate->value) >= 0 ||
                       (cell && find_time_column(layout, graph, -candidate->value) >= 0)))
        points += FOR_TIME_COLUMN;
    return points > 0 && cell ? points + FOR_CELL : points;
}

static bool is_fraction_of(double number, double step)
{
    static const double fractions[] = {1, 1 / 2., 1 / 6., 2 / 3., 1 / 4., 3 / 4., 1 / 3., 2};
    for (size_t i = 0; i < COUNT_OF(fractions); i++) {
        if (nearly_equal(number, fractions[i] * step))
            return true;
    }
    return false;
}

/* The time column tells the step; and which cell holds it, unless the rates have it typed. */
static void take_clocks_step(struct table_layout *layout, const struct step_graph *graph, int clock)
{
    double rise = table_layout_profile(layout, clock).rise;
    layout->step_form = STEP_TYPED_IN_STAGES;
    layout->step = number_snap(
        rise, fabs(rise) + fabs(table_layout_value(layout, layout->first_row + 1, clock)));
    if (!nearly_equal(layout->step, rise))
        layout->step = rise;
    for (int i = PLACE_VARIABLES; i < graph->count; i++) {
        if (graph->terms[i].kind == TERM_NUMBER && graph->terms[i].value != 2 &&
            is_fraction_of(graph->terms[i].value, rise))
            return;
    }
    const struct spreadsheet_cell *time = table_layout_cell(layout, layout->first_row + 1, clock);
    const struct formula *sum = time ? time->formula : NULL;
    /* t + h, or n*h, or t0 + n*h */
    if (sum && sum->kind == FORMULA_ADD && sum->operands[1]->kind == FORMULA_MULTIPLY)
        sum = sum->operands[1];
    for (int i = 0; sum && i < sum->operand_count; i++) {
        const struct formula *operand = sum->operands[i];
        if (operand->kind != FORMULA_CELL ||
            !nearly_equal(formula_value(layout->book, operand, time->at), rise))
            continue;
        struct address at = reference_target(&operand->from, time->at);
        if (table_layout_slides(layout, &operand->from, time->at)) {
            if (table_layout_profile(layout, at.column).kind != COLUMN_CONSTANT)
                continue;
            at.row = layout->first_row;
        }
        layout->step_form = STEP_IN_CELL;
        layout->step_cell = at;
        layout->step = formula_value(layout->book, operand, time->at);
    }
}

bool step_choose(struct table_layout *layout, const struct step_graph *graph)
{
    const struct term *best = NULL;
    double most = 0;
    for (int i = PLACE_VARIABLES; i < graph->count; i++) {
        const struct term *term = &graph->terms[i];
        if ((term->kind != TERM_PARAMETER && term->kind != TERM_NUMBER) || !(term->value != 0))
            continue;
        double points = score(layout, graph, term);
        if (points > most) {
            most = points;
            best = term;
        }
    }
    int clock = find_time_column(layout, graph, NAN);
    if (clock >= 0 && most < FOR_TIME_COLUMN) {
        take_clocks_step(layout, graph, clock);
    } else if (best && (most >= FOR_TIME_COLUMN || (most >= FOR_FACTOR && fabs(best->value) < 1))) {
        layout->step_form = best->kind == TERM_PARAMETER ? STEP_IN_CELL : STEP_TYPED_IN_STAGES;
        layout->step_cell = best->at;
        layout->backwards = best->kind == TERM_PARAMETER &&
                            find_time_column(layout, graph, best->value) < 0 &&
                            find_time_column(layout, graph, -best->value) >= 0;
        layout->step = layout->backwards ? -best->value : best->value;
    } else {
        return false;
    }
    layout->time_column = find_time_column(layout, graph, layout->step);
    if (layout->time_column >= 0) {
        layout->start = table_layout_value(layout, layout->first_row, layout->time_column);

        layout->start = number_snap(layout->start, fabs(layout->start) + fabs(layout->step));
    }
    return true;
}

struct marker {
    const struct table_layout *layout;
    struct step_graph *graph;
    bool *marks;
    int budget;
};

static bool is_fraction_of_step(const struct marker *self, int place, bool whole)
{
    const struct term *term = &self->graph->terms[place];
    double step = self->layout->step;
    return term->kind == TERM_NUMBER &&
           (whole ? nearly_equal(term->value, step) : is_fraction_of(term->value, step));
}

/* The outermost step in each part of something that is added; whether there was one. */
static bool mark_increment(struct marker *self, int place, bool whole)
{
    place = graph_inner(self->graph, place);
    const struct term *term = &self->graph->terms[place];
    const int *parts = term->operands;
    if (--self->budget < 0)
        return false;
    if (is_fraction_of_step(self, place, whole))
        return self->marks[place] = true;
    if (term->kind == TERM_ADD || term->kind == TERM_SUBTRACT) {
        bool first = mark_increment(self, parts[0], whole);
        return mark_increment(self, parts[1], whole) || first;
    }
    if (term->kind == TERM_DIVIDE || term->kind == TERM_NEGATE)
        return mark_increment(self, parts[0], whole);
    if (term->kind != TERM_MULTIPLY)
        return false;
    /* A constant factor is nearer to the outside than anything in the slope. */
    int near = self->graph->terms[parts[0]].moves && !self->graph->terms[parts[1]].moves;
    if (is_fraction_of_step(self, parts[near], false) && !whole)
        return self->marks[parts[near]] = true;
    return mark_increment(self, parts[near], whole) || mark_increment(self, parts[!near], whole);
}

/* A fraction such as 0.05 for h/2 is looked for where it is a factor of the whole increment, or
 * where the step itself is nowhere. */
static void mark_sum(struct marker *self, int sum)
{
    const struct step_graph *graph = self->graph;
    const struct term *term = &graph->terms[sum];
    if (term->kind != TERM_ADD && term->kind != TERM_SUBTRACT)
        return;
    const struct term *added = &graph->terms[graph_inner(graph, term->operands[1])];
    bool outer = added->kind == TERM_MULTIPLY &&
                 is_fraction_of_step(self, added->operands[0], false) &&
                 graph->terms[added->operands[0]].value != 0.5 &&
                 graph->terms[added->operands[0]].value != 2;
    if (outer || !mark_increment(self, term->operands[1], true))
        mark_increment(self, term->operands[1], false);
}

void step_mark_typed(const struct table_layout *layout, struct step_graph *graph)
{
    struct marker self = {layout, graph, memory_alloc((size_t)graph->count, sizeof(bool)),
                          MOST_VISITS};
    for (int i = 0; i < layout->count; i++) {
        int sum = graph_inner(graph, graph->next[i]);
        for (; graph->terms[sum].kind == TERM_ADD || graph->terms[sum].kind == TERM_SUBTRACT;
             sum = graph_inner(graph, graph->terms[sum].operands[0]))
            mark_sum(&self, sum);
    }
    for (int i = 0; layout->step_form == STEP_TYPED_IN_STAGES && i < graph->count; i++) {
        const struct term *term = &graph->terms[i];
        if (term->kind != TERM_ADD)
            continue;
        enum term_kind first = graph->terms[graph_inner(graph, term->operands[0])].kind;
        enum term_kind second = graph->terms[graph_inner(graph, term->operands[1])].kind;
        /* t + 0.1*y is a rate, while t + 0.1 is a stage's time. */
        if ((first == TERM_VARIABLE && second != TERM_NUMBER) ||
            (first == TERM_TIME && !graph->terms[term->operands[1]].moves))
            mark_sum(&self, i);
    }
    /* Each term must come after its operands, so the graph is copied with the steps put in. */
    struct step_graph old = *graph;
    int *images = graph_no_images(&old);
    graph->terms = NULL;
    graph->count = 0;
    graph->capacity = 0;
    for (int i = 0; i < old.count; i++) {
        struct term term = old.terms[i];
        for (int j = 0; j < term.operand_count; j++)
            term.operands[j] = images[term.operands[j]];
        term.stages = term.kind == TERM_STEP;
        if (!self.marks[i] || i < PLACE_VARIABLES)
            images[i] = graph_add(graph, term);
        else if (nearly_equal(term.value, layout->step))
            images[i] = PLACE_STEP;
        else
            images[i] = graph_join(graph, TERM_MULTIPLY,
                                   graph_number(graph, term.value / layout->step), PLACE_STEP);
    }
    for (int i = 0; i < layout->count; i++)
        graph->next[i] = images[old.next[i]];
    free(images);
    free(self.marks);
    graph_free(&old);
}
