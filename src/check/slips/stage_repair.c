#include "check/slips/stage_repair.h"

#include <math.h>
#include <stdlib.h>

/* The search takes the cube of the table's width. */
enum { MOST_VARIABLES = 12, MOST_TERMS = 3000 };
/* A method of fewer stages than the sheet shows is not tried, unless it has this many: a slip in
 * RK4 can make the step enter a fifth time. */
enum { MANY_STAGES = 4 };

int quantity_place(const struct stage_terms *terms, struct quantity quantity)
{
    switch (quantity.kind) {
    case QUANTITY_POINT:
        return terms->points[quantity.stage][quantity.variable];
    case QUANTITY_SLOPE:
        return terms->slopes[quantity.stage][quantity.variable];
    case QUANTITY_SCALED:
        return terms->scaled[quantity.stage][quantity.variable];
    case QUANTITY_MEAN:
        return terms->means[quantity.variable];
    case QUANTITY_CHANGE:
        return terms->changes[quantity.variable];
    default:
        return terms->next[quantity.variable];
    }
}

/* The variable whose new value a cell works out, or -1. */
static int new_value_of(const struct table_step *step, int cell)
{
    for (int i = 0; i < step->rates.count; i++) {
        if (graph_inner(&step->graph, step->graph.next[i]) == graph_inner(&step->graph, cell))
            return i;
    }
    return -1;
}

/* A cell may hold any part of the method, or a usual multiple of one. */
static bool is_wrong(const struct table_step *step, const struct stage_terms *terms, int cell)
{
    const struct step_graph *graph = &step->graph;
    const struct term *term = &graph->terms[cell];
    if (term->kind != TERM_CELL || !term->formula || term->held ||
        graph->terms[term->operands[0]].kind == TERM_CELL)
        return false;
    int variable = new_value_of(step, cell);
    if (variable >= 0)
        return !step_method_same(graph, cell, terms->next[variable]);
    if (!term->stages || !term->moves)
        return false;
    double h = graph->terms[PLACE_STEP].value;
    const double multiples[] = {1, h, h / 2, h / 6, h / 3, 2 * h / 3, 0.5, 2};
    for (int place = PLACE_VARIABLES; place < terms->end; place++) {
        if (place == step->own)
            place = terms->first;
        for (size_t i = 0;
             (place >= terms->first || !graph->terms[place].stages) && i < COUNT_OF(multiples);
             i++) {
            if (fabs(multiples[i] * graph->terms[place].value - term->value) <=
                1e-12 * fabs(term->value))
                return false;
        }
    }
    return true;
}

static void hold(struct step_graph *graph, int cell, bool held, double value)
{
    graph->terms[cell].held = held;
    graph->terms[cell].value = value;
    graph_evaluate(graph);
}

static bool differ_widely(const struct step_graph *graph, int a, int b)
{
    return fabs(fabs(graph->terms[a].value) - fabs(graph->terms[b].value)) >
           0.6 * fabs(graph->terms[b].value);
}

/* A stage with a slip comes close to the right one as the step shrinks. */
static bool is_far(struct step_graph *graph, int cell, int right)
{
    double step = graph->terms[PLACE_STEP].value;
    if (!differ_widely(graph, cell, right))
        return false;
    hold(graph, PLACE_STEP, false, step / 100);
    bool far = differ_widely(graph, cell, right);
    hold(graph, PLACE_STEP, false, step);
    return far;
}

struct trial {
    struct table_step *step;
    const struct stage_terms *terms;
    struct repair best;
    double least; /* the wrong cells that the best leaves, and a fraction for how far it moves */
};

static void try_repair(struct trial *trial, int cell, struct quantity quantity, double handicap)
{
    struct step_graph *graph = &trial->step->graph;
    int place_of_right = quantity_place(trial->terms, quantity);
    double found = graph->terms[cell].value, right = graph->terms[place_of_right].value;
    /* Where the cells after it are wrong too, they cannot tell what this one is for. It is then
     * likely to be the first thing near its value that no other cell holds. */
    handicap += 1.1 * table_step_has_cell(trial->step, place_of_right) + 0.02 * quantity.stage;
    bool far = is_far(graph, cell, place_of_right);
    hold(graph, cell, true, right);

    double left = handicap + 3 * far + 0.01 * fabs(found - right) / (fabs(found) + fabs(right));
    for (int place = 0; place < trial->step->own && left < trial->least; place++)
        left += is_wrong(trial->step, trial->terms, place);
    hold(graph, cell, false, found);
    if (left < trial->least) {
        trial->least = left;
        trial->best = (struct repair){cell, quantity, found};
    }
}

/* A cell that repeats the stage before looks right by itself, and spoils a later one. */
static void try_repeats(struct trial *trial, int wrong, struct quantity quantity)
{
    const struct step_graph *graph = &trial->step->graph;
    struct quantity before = {quantity.kind, quantity.stage - 1, quantity.variable};
    int repeated = quantity_place(trial->terms, before), seen = 0;
    for (int cell = 0; cell < wrong; cell++) {
        const struct term *term = &graph->terms[cell];
        if (term->kind == TERM_CELL && term->formula && !term->held &&
            step_method_same(graph, cell, repeated) && (seen++ || before.stage == 0))
            try_repair(trial, cell, quantity, quantity.kind == QUANTITY_POINT ? -0.6 : -0.4);
    }
}

static struct repair choose_repair(struct table_step *step, const struct stage_repairs *repairs,
                                   int wrong)
{
    struct trial trial = {step, &repairs->terms, {.cell = -1}, INFINITY};
    int own = new_value_of(step, wrong);
    if (own >= 0)
        try_repair(&trial, wrong, (struct quantity){QUANTITY_NEXT, 0, own}, 0);
    for (int i = 0; i < step->rates.count; i++) {
        for (int kind = QUANTITY_POINT; kind <= QUANTITY_SCALED; kind++) {
            /* The step does not enter the first point or slope, and it enters every wrong cell. */
            for (int stage = kind != QUANTITY_SCALED; stage < repairs->method->stages; stage++) {
                struct quantity quantity = {(enum quantity_kind)kind, stage, i};
                if (own < 0)
                    try_repair(&trial, wrong, quantity, 0);
                if (stage > 0)
                    try_repeats(&trial, wrong, quantity);
            }
        }
        for (int kind = QUANTITY_MEAN; own < 0 && kind <= QUANTITY_CHANGE; kind++)
            try_repair(&trial, wrong, (struct quantity){(enum quantity_kind)kind, 0, i}, 0.1);
    }
    return trial.best;
}

/* The one that is computed first: of the earliest stage, then the leftmost that needs no other. */
static int first_wrong(const struct table_step *step, const struct stage_terms *terms)
{
    const struct step_graph *graph = &step->graph;
    bool *spoilt = memory_alloc((size_t)step->own, sizeof *spoilt);
    int found = -1;
    for (int place = 0; place < step->own; place++) {
        const struct term *term = &graph->terms[place];
        for (int i = 0; i < term->operand_count && !term->held; i++)
            spoilt[place] |= spoilt[term->operands[i]];
        if (spoilt[place] || !is_wrong(step, terms, place))
            continue;
        spoilt[place] = true;
        if (found < 0 || term->stages < graph->terms[found].stages ||
            (term->stages == graph->terms[found].stages &&
             term->at.column < graph->terms[found].at.column))
            found = place;
    }
    free(spoilt);
    return found;
}

/* What the repairs cost: one each, and more where they rewrite how the stages are weighed, as that
 * is what names a method. Infinite if they do not make it the method. */
static double repair_as(struct table_step *step, const struct method *method,
                        struct stage_repairs *repairs)
{
    struct step_graph *graph = &step->graph;
    repairs->method = method;
    repairs->count = 0;
    step_method_build(graph, &step->rates, method, false, &repairs->terms);
    if (table_step_has_cell(step, repairs->terms.scaled[0][0])) {
        graph->count = repairs->terms.first;
        step_method_build(graph, &step->rates, method, true, &repairs->terms);
    }
    double cost =
        -0.001 * step_method_likeness(graph, step->own, step->rates.count, method, &repairs->terms);
    for (int wrong; (wrong = first_wrong(step, &repairs->terms)) >= 0;) {
        struct repair repair = choose_repair(step, repairs, wrong);
        if (repairs->count == MOST_REPAIRS || repair.cell < 0)
            return INFINITY;
        hold(graph, repair.cell, true,
             graph->terms[quantity_place(&repairs->terms, repair.should_be)].value);
        repairs->items[repairs->count++] = repair;
        cost += repair.should_be.kind >= QUANTITY_MEAN ? 1.2 : 1;
    }
    return cost;
}

static void undo(struct step_graph *graph, const struct stage_repairs *repairs)
{
    for (int i = 0; i < repairs->count; i++)
        graph->terms[repairs->items[i].cell].held = false;
    graph->count = repairs->terms.first;
    graph_evaluate(graph);
}

void stage_repairs_find(struct table_step *step, struct stage_repairs *repairs)
{
    const struct method *best = NULL, *method;
    double least = INFINITY;
    int stages = graph_stages(&step->graph, step->rates.count);
    bool small = step->rates.count <= MOST_VARIABLES && step->own <= MOST_TERMS;
    for (int i = 0; small && (method = step_method_candidate(i)); i++) {
        if (method->stages < stages && method->stages < MANY_STAGES)
            continue;
        double cost = repair_as(step, method, repairs);
        undo(&step->graph, repairs);
        if (cost < least) {
            least = cost;
            best = method;
        }
    }
    repairs->method = NULL;
    repairs->count = 0;
    if (best)
        repair_as(step, best, repairs);
}
