#include "check/slips/column_wording.h"

#include <math.h>
#include <stdlib.h>

#include "check/recover/graph_text.h"
#include "check/slips/formula_pattern.h"

/* The sheet's name for a cell, had the step started `shift` rows further down. */
static const char *cell_name(const struct table_layout *layout, struct address at, int shift,
                             bool fixed, struct arena *arena)
{
    struct formula reference = {.kind = FORMULA_CELL,
                                .from = {at.sheet, at.row + shift, at.column, fixed, fixed, NULL}};
    return pattern_text(layout, &reference, (struct address){layout->sheet, 0, 0}, arena) + 1;
}

static const char *leaf_name(struct table_layout *layout, const struct step_graph *graph, int place,
                             int shift, struct arena *arena)
{
    const struct term *term = &graph->terms[place];
    struct address at = {layout->sheet, graph->row, layout->time_column};
    if (term->kind == TERM_VARIABLE)
        at.column = layout->columns[term->variable];
    if (term->kind == TERM_VARIABLE || (term->kind == TERM_TIME && at.column >= 0))
        return cell_name(layout, at, shift, false, arena);
    if (term->kind != TERM_PARAMETER &&
        (term->kind != TERM_STEP || layout->step_form != STEP_IN_CELL))
        return NULL;
    at = term->kind == TERM_STEP ? layout->step_cell : term->at;
    const char *name = term->name ? term->name : cell_name(layout, at, 0, true, arena);
    return term->kind == TERM_STEP && layout->backwards ? arena_format(arena, "(-%s)", name) : name;
}

/* The right formula for a cell, from those other cells that hold its parts. */
static const char *write_formula(struct table_layout *layout, const struct table_step *step,
                                 int cell, int right, int shift, struct arena *arena)
{
    const struct step_graph *graph = &step->graph;
    const char **names = memory_alloc((size_t)graph->count, sizeof *names);
    bool *barred = memory_alloc((size_t)step->own, sizeof *barred);
    for (int place = cell; place < step->own; place++) {
        barred[place] = place == cell;
        for (int i = 0; i < graph->terms[place].operand_count; i++)
            barred[place] |= barred[graph->terms[place].operands[i]];
    }
    for (int place = 0; place < graph->count; place++) {
        const struct term *term = &graph->terms[place];
        names[place] = leaf_name(layout, graph, place, shift, arena);
        for (int own = 0; term->operand_count && term->moves && place != right && !names[place] &&
                          own < step->own;
             own++) {
            /* At a step of 1, a slope has the value of the step times it. */
            bool lacks_step = fabs(layout->step) == 1 && graph->terms[own].stages < term->stages;
            if (graph->terms[own].kind == TERM_CELL && !barred[own] && !lacks_step &&
                step_method_same(graph, own, place))
                names[place] = cell_name(layout, graph->terms[own].at, shift, false, arena);
        }
    }
    struct buffer text = {0};
    bool written = graph_text_add(&(struct graph_writer){graph, true, names, &text}, right);
    const char *formula = written ? arena_format(arena, "=%s", buffer_text(&text)) : NULL;
    buffer_free(&text);
    free(names);
    free(barred);
    return formula;
}

void column_wording_add(struct table_layout *layout, struct table_step *step, int cell, int right,
                        const char *words, struct table_remarks *remarks)
{
    struct step_graph *graph = &step->graph;
    struct address at = graph->terms[cell].at;
    struct row_span rows = pattern_filled_rows(
        layout, pattern_of(layout, graph->terms[cell].formula, at, remarks->arena), at);
    int shift = rows.first - at.row;
    struct sheet_remark remark = {
        .kind = REMARK_SLIP,
        .cell = {at.sheet, rows.first, at.column},
        .last_row = rows.last,
        .formula = write_formula(layout, step, cell, right, shift, remarks->arena),
        .found = table_layout_value(layout, rows.first, at.column)};
    graph->terms[PLACE_TIME].value = table_layout_time(layout, graph->row + shift);
    for (int i = 0; i < layout->count; i++)
        graph->terms[PLACE_VARIABLES + i].value =
            table_layout_value(layout, graph->row + shift, layout->columns[i]);
    graph_evaluate(graph);
    remark.expected = graph->terms[right].value;
    step_rates_probe(layout, graph);
    remarks_add(remarks, remark, "%s", words);
}

/* What a stage's cell would hold, had it gone these fractions of the step along a weighted mean of
 * the slopes before it. */
static double miscomputed(struct table_step *step, const struct stage_terms *terms,
                          struct quantity quantity, const struct weights *along, double fraction,
                          double time_fraction)
{
    struct step_graph *graph = &step->graph;
    int count = graph->count, point[LAYOUT_MOST_VARIABLES], slopes[LAYOUT_MOST_VARIABLES];
    double h = graph->terms[PLACE_STEP].value;
    for (int i = 0; i < step->rates.count; i++) {
        double sum = 0, total = 0;
        for (int source = 0; source < quantity.stage; source++) {
            sum += along->of[source] * graph->terms[terms->scaled[source][i]].value;
            total += along->of[source];
        }
        point[i] =
            graph_number(graph, graph->terms[PLACE_VARIABLES + i].value + fraction * (sum / total));
    }
    step_method_slopes(graph, &step->rates,
                       graph_number(graph, graph->terms[PLACE_TIME].value + time_fraction * h),
                       point, slopes);
    double value =
        graph->terms[(quantity.kind == QUANTITY_POINT ? point : slopes)[quantity.variable]].value;
    graph->count = count;
    return quantity.kind == QUANTITY_SCALED ? h * value : value;
}

static const char *stage_words(struct table_step *step, const struct stage_repairs *repairs,
                               const struct repair *repair)
{
    static const double fractions[] = {0, 0.5, 1, 2.0 / 3};
    struct quantity quantity = repair->should_be;
    const struct stage_terms *terms = &repairs->terms;
    const struct weights *own = &repairs->method->tableau->stage[quantity.stage];
    struct fraction node = runge_kutta_node(repairs->method->tableau, quantity.stage);
    double right = (double)node.numerator / node.denominator, found = repair->found,
           h = step->graph.terms[PLACE_STEP].value;
    for (int source = 0; source < quantity.stage; source++) {
        struct weights alone = {.over = 1};
        alone.of[source] = 1;
        bool is_own = own->of[source] * node.denominator == node.numerator * own->over;
        if (!is_own &&
            nearly_equal(miscomputed(step, terms, quantity, &alone, right, right), found))
            return "goes along the wrong slope";
    }
    for (size_t i = 0; quantity.stage > 0 && i < COUNT_OF(fractions); i++) {
        if (nearly_equal(miscomputed(step, terms, quantity, own, fractions[i], right), found) ||
            nearly_equal(miscomputed(step, terms, quantity, own, fractions[i], fractions[i]),
                         found))
            return i ? "goes the wrong fraction of the step" : "stays at the row's own values";
        if (nearly_equal(miscomputed(step, terms, quantity, own, right, fractions[i]), found))
            return "takes the slope at the wrong time";
    }
    if (quantity.stage > 0 &&
        nearly_equal(miscomputed(step, terms, quantity, own, right / h, right), found))
        return "forgets to multiply by the step";
    return quantity.kind == QUANTITY_POINT ? "takes the wrong point"
                                           : "does not take the slope at the right point";
}

void column_wording_add_stage(struct table_layout *layout, struct table_step *step,
                              const struct stage_repairs *repairs, const struct repair *repair,
                              struct table_remarks *remarks)
{
    const struct method *method = repairs->method;
    const char *title = method->in_prose ? method->in_prose : method->title, *words;
    if (repair->should_be.kind < QUANTITY_MEAN && method->stages > 1)
        words =
            arena_format(remarks->arena, "%s in stage %d of %s", stage_words(step, repairs, repair),
                         repair->should_be.stage + 1, title);
    else if (step->subtracts_slope)
        words = "has a wrong sign";
    else
        words = arena_format(remarks->arena, "does not weigh the slopes as %s does", title);
    column_wording_add(layout, step, repair->cell,
                       quantity_place(&repairs->terms, repair->should_be), words, remarks);
}
