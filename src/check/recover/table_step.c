#include "check/recover/table_step.h"

#include "check/recover/step_choice.h"
#include "check/recover/step_expansion.h"
#include "import/data/sheet_words.h"

static bool is_slope_cell(const struct table_layout *layout, const struct term *term)
{
    if (term->kind != TERM_CELL)
        return false;
    const char *heading = table_layout_heading(layout, term->at.column, 1);
    return heading[0] != '-' && sheet_words_mean_slope(heading);
}

bool table_step_has_slope_column(const struct table_layout *layout, const struct table_step *step,
                                 int variable)
{
    const struct step_graph *graph = &step->graph;
    const struct term *sum = &graph->terms[graph_inner(graph, graph->next[variable])];
    if ((sum->kind != TERM_ADD && sum->kind != TERM_SUBTRACT) ||
        graph_inner(graph, sum->operands[0]) != PLACE_VARIABLES + variable)
        return false;
    const struct term *change = &graph->terms[sum->operands[1]];
    if (change->kind != TERM_MULTIPLY)
        return !change->stages && is_slope_cell(layout, change);
    int step_first = graph_inner(graph, change->operands[0]) == PLACE_STEP;
    return graph_inner(graph, change->operands[!step_first]) == PLACE_STEP &&
           is_slope_cell(layout, &graph->terms[change->operands[step_first]]);
}

/* y - h*k is Euler's method for the rate -k, unless k's column is headed y'. */
static void trust_slope_headings(const struct table_layout *layout, struct table_step *step)
{
    struct step_graph *graph = &step->graph;
    for (int i = 0; i < layout->count; i++) {
        const struct term *rate = &graph->terms[step->rates.places[i]];
        if (graph->terms[graph_inner(graph, graph->next[i])].kind == TERM_SUBTRACT &&
            rate->kind == TERM_NEGATE && table_step_has_slope_column(layout, step, i)) {
            step->rates.places[i] = rate->operands[0];
            step->subtracts_slope = true;
        }
    }
}

static struct table_step read_as_laid_out(struct table_layout *layout, int row)
{
    struct table_step step = {.graph = step_expand(layout, row)};
    if (step.graph.unreadable)
        return step;
    if (layout->step_form != STEP_IN_CELL)
        step_mark_typed(layout, &step.graph);
    step.own = step.graph.count;
    step_rates_probe(layout, &step.graph);
    step.readable = step_rates_find(&step.graph, layout->count, &step.rates);
    if (!step.readable)
        return step;
    trust_slope_headings(layout, &step);
    step.method = step_method_identify(&step.graph, step.own, &step.rates, step.order);
    bool usual = true;
    for (int i = 0; i < layout->count; i++)
        usual &= step.rates.powers[i] == 1;
    if (!step.method && usual)
        step_rates_take_first_stage(&step.graph, &step.rates);
    return step;
}

/* Whether it has slope cells that the step does not enter, as the first of several stages are. */
static bool has_first_stage(const struct table_step *step, int count)
{
    int slopes = 0, stages = 0;
    for (const struct term *at = step->graph.terms; at < step->graph.terms + step->own; at++) {
        slopes += at->kind == TERM_CELL && at->formula && at->moves && !at->stages;
        if (at->stages > stages)
            stages = at->stages;
    }
    return slopes >= count || stages > 2;
}

struct table_step table_step_read(struct table_layout *layout, int row)
{
    struct table_step step = read_as_laid_out(layout, row);
    if (step.method || layout->step_form != STEP_TYPED_IN_STAGES ||
        has_first_stage(&step, layout->count))
        return step;
    /* A coefficient in the rates may happen to equal the step. */
    layout->step_form = STEP_TYPED_ONCE;
    struct table_step plain = read_as_laid_out(layout, row);
    layout->step_form = STEP_TYPED_IN_STAGES;
    graph_free(plain.method ? &step.graph : &plain.graph);
    return plain.method ? plain : step;
}

bool table_step_looks_back(const struct table_step *step)
{
    for (int place = 0; place < step->own; place++) {
        if (step->graph.terms[place].kind == TERM_EARLIER)
            return true;
    }
    return false;
}

bool table_step_has_cell(const struct table_step *step, int place)
{
    for (int cell = 0; cell < step->own; cell++) {
        if (step->graph.terms[cell].kind == TERM_CELL &&
            step_method_same(&step->graph, cell, place))
            return true;
    }
    return false;
}
