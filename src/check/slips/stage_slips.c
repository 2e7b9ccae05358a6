#include "check/slips/stage_slips.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/slips/column_wording.h"
#include "import/data/sheet_words.h"

/* Beside a stepped change, an amount that is no function of the variables, or is added only under a
 * condition, may well be meant: a harvest, or a dose. */
static bool may_be_dose(const struct step_graph *graph, int count, int variable)
{
    const struct term *sum = &graph->terms[graph_inner(graph, graph->next[variable])];
    if (!graph->terms[sum->operands[0]].stages)
        return false;
    bool *parts = graph_reach(graph, &sum->operands[1], 1), reads = false, conditional = false;
    for (int place = 0; place < graph->count; place++) {
        const struct term *term = &graph->terms[place];
        reads |= parts[place] && place >= PLACE_VARIABLES && place < PLACE_VARIABLES + count;
        conditional |= parts[place] && term->kind == TERM_CALL && strcmp(term->name, "IF") == 0;
    }
    free(parts);
    return conditional || !reads;
}

/* y + k with no step is also how a model in whole years is written. */
static bool forgets_step(const struct table_layout *layout, const struct table_step *step)
{
    /* A step that is added to the time, and to nothing else, was set up for more. */
    bool sure = layout->step_form == STEP_IN_CELL;
    for (int i = 0; i < layout->count; i++)
        sure |= step->graph.terms[step->graph.next[i]].stages > 0 ||
                table_step_has_slope_column(layout, step, i);
    for (int i = 0; i < layout->count; i++)
        sure &= step->rates.powers[i] != 0 || !may_be_dose(&step->graph, layout->count, i);
    return sure;
}

struct mend {
    int cell, right;
};

static struct mend plan_mend(const struct table_layout *layout, struct table_step *step,
                             int variable)
{
    struct step_graph *graph = &step->graph;
    int cell = graph->next[variable], own = PLACE_VARIABLES + variable;
    while (graph->terms[graph->terms[cell].operands[0]].kind == TERM_CELL)
        cell = graph->terms[cell].operands[0];
    struct term sum = graph->terms[graph_inner(graph, cell)];
    if (graph_inner(graph, sum.operands[0]) != own)
        return (struct mend){cell, graph_join(graph, TERM_ADD, own,
                                              graph_join(graph, TERM_MULTIPLY, PLACE_STEP,
                                                         step->rates.places[variable]))};
    struct term change = graph->terms[sum.operands[1]];
    bool doubled = step->rates.powers[variable] == 2;
    bool in_change =
        change.kind == TERM_CELL && change.formula &&
        (doubled || sheet_words_mean_change(table_layout_heading(layout, change.at.column, 1)) ||
         sheet_words_mean_change(table_layout_heading(layout, change.at.column, 2)));
    int typed = in_change ? change.operands[0] : sum.operands[1];
    int right = doubled ? step_rates_drop_step(graph, typed)
                        : graph_join(graph, TERM_MULTIPLY, PLACE_STEP, typed);
    if (in_change)
        return (struct mend){sum.operands[1], right};
    return (struct mend){cell, graph_join(graph, sum.kind, own, right)};
}

/* For a step that is forgotten or doubled. Returns the method that the table is once that is
 * mended, having added the slips; else NULL. */
static const char *find_step_slips(struct table_layout *layout, struct table_step *step,
                                   struct table_remarks *remarks)
{
    struct step_graph *graph = &step->graph;
    struct mend mends[LAYOUT_MOST_VARIABLES];
    const char *words[LAYOUT_MOST_VARIABLES];
    int count = 0;
    for (int i = 0; i < layout->count; i++) {
        if (step->rates.powers[i] == 1)
            continue;
        if (step->rates.powers[i] == 0 && !forgets_step(layout, step))
            return NULL;
        mends[count] = plan_mend(layout, step, i);
        words[count++] = step->rates.powers[i] ? "multiplies by the step once too often"
                                               : "forgets to multiply by the step";
    }
    /* One mended value may enter the next, as in Euler-Cromer. */
    for (int round = 0; round < count; round++) {
        for (int i = 0; i < count; i++) {
            graph->terms[mends[i].cell].held = true;
            graph->terms[mends[i].cell].value = graph->terms[mends[i].right].value;
        }
        graph_evaluate(graph);
    }
    const char *method = step_method_identify(graph, step->own, &step->rates, step->order);
    for (int i = 0; i < count; i++)
        graph->terms[mends[i].cell].held = false;
    graph_evaluate(graph);
    for (int i = 0; method && i < count; i++)
        column_wording_add(layout, step, mends[i].cell, mends[i].right, words[i], remarks);
    return method;
}

/* As Euler-Cromer and its many cousins do, which are all fair methods. */
static bool uses_new_values(const struct table_step *step)
{
    const struct step_graph *graph = &step->graph;
    bool uses = false;
    for (int i = 0; i < step->rates.count && !uses; i++) {
        bool *parts = graph_reach(graph, &graph->next[i], 1);
        for (int j = 0; j < step->rates.count; j++)
            uses |= j != i && parts[graph_inner(graph, graph->next[j])];
        free(parts);
    }
    return uses;
}

/* Whether the sheet has a cell for each slope that the mended cells weigh. */
static bool has_stages(const struct table_step *step, const struct stage_repairs *repairs)
{
    int last = repairs->method->stages - 1;
    for (int i = 0; i < step->rates.count; i++) {
        int slope = repairs->terms.slopes[last][i];
        if (step->graph.terms[slope].stages && !table_step_has_cell(step, slope) &&
            !table_step_has_cell(step, repairs->terms.scaled[last][i]))
            return false;
    }
    return true;
}

static const char *leave_alone(const struct table_layout *layout, struct table_remarks *remarks,
                               const char *why)
{
    struct address at = {layout->sheet, layout->first_row + 1, layout->columns[0]};
    remarks_add(remarks, remark_at(REMARK_NOTE, at, NAN, NAN), "%s", why);
    return NULL;
}

const char *stage_slips_find(struct table_layout *layout, struct table_step *step,
                             struct table_remarks *remarks)
{
    static const char unknown[] = "steps by a rule that is none of the methods known here, so only "
                                  "its rows' agreement with each other is checked";
    int stages = graph_stages(&step->graph, step->rates.count);
    for (int i = 0; i < layout->count; i++) {
        if (step->rates.powers[i] != 1) {
            const char *method = find_step_slips(layout, step, remarks);
            return method ? method
                          : leave_alone(layout, remarks,
                                        step->rates.powers[i]
                                            ? unknown
                                            : "adds a change without the step; that is right only "
                                              "if the change is for one row, and is not a rate");
        }
    }
    if (uses_new_values(step))
        return leave_alone(
            layout, remarks,
            "uses values that are already updated, as Euler-Cromer does, though not in that "
            "method's way; only its rows' agreement with each other is checked");
    if (table_step_looks_back(step) || step->graph.scales_clock)
        return leave_alone(layout, remarks, unknown);
    /* With as high an order as its stages allow, it is some book's method. */
    bool full_order = stages > 1 && step_method_order(&step->graph, &step->rates) > stages - 0.3;
    struct stage_repairs repairs;
    stage_repairs_find(step, &repairs);
    /* Any formula at all is one mend away from Euler's. */
    if (!repairs.count || (repairs.method->stages == 1 && !step->subtracts_slope) ||
        !has_stages(step, &repairs) ||
        (full_order && (repairs.count > 1 || repairs.method->stages == stages)))
        return leave_alone(layout, remarks, unknown);
    for (int i = 0; i < repairs.count; i++)
        column_wording_add_stage(layout, step, &repairs, &repairs.items[i], remarks);
    return repairs.method->name;
}
