#include "check/slips/stage_slips.h"

#include <math.h>
#include <stdlib.h>

#include "check/slips/column_slip.h"
#include "check/slips/stage_repair.h"
#include "check/slips/step_slips.h"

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

/* What a stage's cell would hold, had it gone these shares of the step along a weighted mean of the
 * slopes before it. */
static double miscomputed(struct table_step *step, const struct stage_terms *terms,
                          struct quantity quantity, const struct weights *along, double share,
                          double time_share)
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
            graph_number(graph, graph->terms[PLACE_VARIABLES + i].value + share * (sum / total));
    }
    step_method_slopes(graph, &step->rates,
                       graph_number(graph, graph->terms[PLACE_TIME].value + time_share * h), point,
                       slopes);
    double value =
        graph->terms[(quantity.kind == QUANTITY_POINT ? point : slopes)[quantity.variable]].value;
    graph->count = count;
    return quantity.kind == QUANTITY_SCALED ? h * value : value;
}

static const char *stage_words(struct table_step *step, const struct stage_repairs *repairs,
                               const struct repair *repair)
{
    static const double shares[] = {0, 0.5, 1, 2.0 / 3};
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
    for (size_t i = 0; quantity.stage > 0 && i < COUNT_OF(shares); i++) {
        if (nearly_equal(miscomputed(step, terms, quantity, own, shares[i], right), found) ||
            nearly_equal(miscomputed(step, terms, quantity, own, shares[i], shares[i]), found))
            return i ? "goes the wrong fraction of the step" : "stays at the row's own values";
        if (nearly_equal(miscomputed(step, terms, quantity, own, right, shares[i]), found))
            return "takes the slope at the wrong time";
    }
    if (quantity.stage > 0 &&
        nearly_equal(miscomputed(step, terms, quantity, own, right / h, right), found))
        return "forgets to multiply by the step";
    return quantity.kind == QUANTITY_POINT ? "takes the wrong point"
                                           : "does not take the slope at the right point";
}

static void add_slip(struct table_layout *layout, struct table_step *step,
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
    column_slip_add(layout, step, repair->cell, quantity_place(&repairs->terms, repair->should_be),
                    words, remarks);
}

static const char *leave_alone(const struct table_layout *layout, struct table_remarks *remarks,
                               const char *why)
{
    struct address at = {layout->sheet, layout->first_row + 1, layout->columns[0]};
    remarks_add(remarks,
                (struct sheet_remark){REMARK_NOTE, at, at.row, .found = NAN, .expected = NAN}, "%s",
                why);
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
            const char *method = step_slips_find(layout, step, remarks);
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
        add_slip(layout, step, &repairs, &repairs.items[i], remarks);
    return repairs.method->name;
}
