#include "check/recover/step_graph.h"

#include <math.h>
#include <stdlib.h>

#include "spreadsheet/cells/arithmetic.h"
#include "spreadsheet/cells/formula_function.h"

static double value_of(const struct step_graph *graph, const struct term *term)
{
    double x[TERM_MOST_OPERANDS] = {0};
    for (int i = 0; i < term->operand_count; i++)
        x[i] = graph->terms[term->operands[i]].value;
    switch (term->held ? TERM_NUMBER : term->kind) {
    case TERM_CELL:
        return x[0];
    case TERM_NEGATE:
        return -x[0];
    case TERM_ADD:
        return arithmetic_add(x[0], x[1]);
    case TERM_SUBTRACT:
        return arithmetic_add(x[0], -x[1]);
    case TERM_MULTIPLY:
        return x[0] * x[1];
    case TERM_DIVIDE:
        return x[0] / x[1];
    case TERM_POWER:
        return pow(x[0], x[1]);
    case TERM_CALL:
        return formula_call(term->name, x, term->operand_count);
    default:
        return term->value;
    }
}

int graph_add(struct step_graph *graph, struct term term)
{
    for (int i = 0; i < term.operand_count; i++) {
        const struct term *operand = &graph->terms[term.operands[i]];
        term.moves |= operand->moves;
        if (term.kind == TERM_MULTIPLY)
            term.stages += operand->stages;
        else if (operand->stages > term.stages)
            term.stages = operand->stages;
    }
    /* Only its being more than any method has matters, and squaring could overflow it. */
    if (term.stages > LAYOUT_MOST_VARIABLES)
        term.stages = LAYOUT_MOST_VARIABLES;
    term.value = value_of(graph, &term);
    if ((size_t)graph->count == graph->capacity) {
        graph->capacity = 2 * graph->capacity + 64;
        graph->terms = memory_resize(graph->terms, graph->capacity, sizeof term);
    }
    graph->terms[graph->count] = term;
    return graph->count++;
}

int graph_number(struct step_graph *graph, double number)
{
    return graph_add(graph, (struct term){.kind = TERM_NUMBER, .value = number});
}

void graph_init(struct step_graph *graph, int variables, int row)
{
    *graph = (struct step_graph){.row = row};
    graph_number(graph, 0);
    graph_number(graph, 1);
    graph_number(graph, NAN);
    graph_add(graph, (struct term){.kind = TERM_STEP, .stages = 1});
    graph_add(graph, (struct term){.kind = TERM_TIME, .moves = true});
    for (int i = 0; i < variables; i++)
        graph_add(graph, (struct term){.kind = TERM_VARIABLE, .variable = i, .moves = true});
}

void graph_free(struct step_graph *graph)
{
    free(graph->terms);
    *graph = (struct step_graph){0};
}

int graph_join(struct step_graph *graph, enum term_kind kind, int left, int right)
{
    return graph_add(graph, (struct term){.kind = kind,
                                          .operands = {left, right},
                                          .operand_count = kind == TERM_NEGATE ? 1 : 2});
}

static bool is_one(const struct step_graph *graph, int place)
{
    return graph->terms[place].kind == TERM_NUMBER && graph->terms[place].value == 1;
}

int graph_simple(struct step_graph *graph, enum term_kind kind, int left, int right)
{
    bool sum = kind == TERM_ADD || kind == TERM_SUBTRACT;
    bool product = kind == TERM_MULTIPLY || kind == TERM_DIVIDE;
    if ((sum && right == PLACE_ZERO) || (product && is_one(graph, right)))
        return left;
    if ((kind == TERM_ADD && left == PLACE_ZERO) || (kind == TERM_MULTIPLY && is_one(graph, left)))
        return right;
    if (kind == TERM_SUBTRACT && left == PLACE_ZERO)
        return graph_simple(graph, TERM_NEGATE, right, 0);
    const struct term *first = &graph->terms[left];
    if (kind == TERM_NEGATE && first->kind == TERM_NEGATE)
        return first->operands[0];
    if (kind == TERM_MULTIPLY && first->kind == TERM_NEGATE && is_one(graph, first->operands[0]))
        return graph_simple(graph, TERM_NEGATE, right, 0);
    if (left == PLACE_ZERO || (kind == TERM_MULTIPLY && right == PLACE_ZERO))
        return PLACE_ZERO;
    return graph_join(graph, kind, left, right);
}

void graph_evaluate(struct step_graph *graph)
{
    for (int i = 0; i < graph->count; i++)
        graph->terms[i].value = value_of(graph, &graph->terms[i]);
}

int graph_inner(const struct step_graph *graph, int place)
{
    while (graph->terms[place].kind == TERM_CELL)
        place = graph->terms[place].operands[0];
    return place;
}

bool *graph_reach(const struct step_graph *graph, const int *roots, int count)
{
    bool *reached = memory_alloc((size_t)graph->count, sizeof *reached);
    for (int i = 0; i < count; i++)
        reached[roots[i]] = true;
    for (int place = graph->count - 1; place >= 0; place--) {
        for (int i = 0; reached[place] && i < graph->terms[place].operand_count; i++)
            reached[graph->terms[place].operands[i]] = true;
    }
    return reached;
}

int *graph_no_images(const struct step_graph *graph)
{
    int *images = memory_alloc((size_t)graph->count, sizeof *images);
    for (int i = 0; i < graph->count; i++)
        images[i] = -1;
    return images;
}

int graph_substitute(struct step_graph *graph, int place, int *images)
{
    if (images[place] >= 0)
        return images[place];
    struct term term = graph->terms[place];
    bool changed = false;
    for (int i = 0; i < term.operand_count; i++) {
        int image = graph_substitute(graph, term.operands[i], images);
        changed |= image != term.operands[i];
        term.operands[i] = image;
    }
    if (term.kind == TERM_CELL)
        return images[place] = term.operands[0];
    if (!changed)
        return images[place] = place;
    if (term.kind != TERM_CALL)
        return images[place] = graph_simple(graph, term.kind, term.operands[0], term.operands[1]);
    term.stages = 0;
    term.moves = false;
    return images[place] = graph_add(graph, term);
}

int graph_stages(const struct step_graph *graph, int variables)
{
    int stages = 0;
    for (int i = 0; i < variables; i++) {
        if (graph->terms[graph->next[i]].stages > stages)
            stages = graph->terms[graph->next[i]].stages;
    }
    return stages;
}
