#include "check/slips/column_slip.h"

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

void column_slip_add(struct table_layout *layout, struct table_step *step, int cell, int right,
                     const char *words, struct table_remarks *remarks)
{
    struct step_graph *graph = &step->graph;
    struct address at = graph->terms[cell].at;
    struct row_span rows = pattern_filled_rows(
        layout, pattern_make(layout, graph->terms[cell].formula, at, remarks->arena), at);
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
