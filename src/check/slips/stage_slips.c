#include "check/slips/stage_slips.h"

#include <math.h>
#include <stdlib.h>

#include "check/slips/column_wording.h"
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
        column_wording_add_stage(layout, step, &repairs, &repairs.items[i], remarks);
    return repairs.method->name;
}
