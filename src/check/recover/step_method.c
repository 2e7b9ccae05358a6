#include "check/recover/step_method.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

const struct method *step_method_candidate(int index)
{
    for (int stages = 1; stages <= TABLEAU_MOST_STAGES; stages++) {
        const struct method *method;
        for (int i = 0; (method = method_at(i)); i++) {
            if (method->tableau && !method->adaptive && method->stages == stages && index-- == 0)
                return method;
        }
    }
    return NULL;
}

static int number_term(struct step_graph *graph, double number)
{
    if (number == 0 || number == 1)
        return number == 0 ? PLACE_ZERO : PLACE_ONE;
    return graph_number(graph, number);
}

static int times(struct step_graph *graph, double factor, int place)
{
    return graph_simple(graph, TERM_MULTIPLY, number_term(graph, factor), place);
}

static int over(struct step_graph *graph, int place, int divisor)
{
    return graph_simple(graph, TERM_DIVIDE, place, number_term(graph, divisor));
}

void step_method_slopes(struct step_graph *graph, const struct step_rates *rates, int time,
                        const int *point, int *slopes)
{
    int *images = graph_no_images(graph);
    images[PLACE_TIME] = time;
    for (int i = 0; i < rates->count; i++)
        images[PLACE_VARIABLES + i] = point[i];
    for (int i = 0; i < rates->count; i++)
        slopes[i] = graph_substitute(graph, rates->places[i], images);
    free(images);
}

/* As a book prints it: (k1 + 2 k2 + 2 k3 + k4)/6. */
static int weigh(struct step_graph *graph, const struct weights *weights,
                 int (*slopes)[LAYOUT_MOST_VARIABLES], int variable)
{
    int sum = PLACE_ZERO;
    for (int stage = 0; stage < TABLEAU_MOST_STAGES; stage++) {
        int weight = weights->of[stage];
        if (weight)
            sum = graph_simple(graph, weight < 0 ? TERM_SUBTRACT : TERM_ADD, sum,
                               times(graph, abs(weight), slopes[stage][variable]));
    }
    return over(graph, sum, weights->over);
}

void step_method_build(struct step_graph *graph, const struct step_rates *rates,
                       const struct method *method, bool scaled, struct stage_terms *terms)
{
    const struct tableau *tableau = method->tableau;
    *terms = (struct stage_terms){.first = graph->count};
    for (int stage = 0; stage < method->stages; stage++) {
        struct fraction node = runge_kutta_node(tableau, stage);
        int delay = over(graph, times(graph, node.numerator, PLACE_STEP), node.denominator);
        terms->times[stage] = graph_simple(graph, TERM_ADD, PLACE_TIME, delay);
        for (int i = 0; i < rates->count; i++) {
            int move = stage ? weigh(graph, &tableau->stage[stage], terms->scaled, i) : PLACE_ZERO;
            terms->points[stage][i] = graph_simple(graph, TERM_ADD, PLACE_VARIABLES + i, move);
        }
        step_method_slopes(graph, rates, terms->times[stage], terms->points[stage],
                           terms->slopes[stage]);
        for (int i = 0; i < rates->count; i++)
            terms->scaled[stage][i] =
                graph_join(graph, TERM_MULTIPLY, PLACE_STEP, terms->slopes[stage][i]);
    }
    for (int i = 0; i < rates->count; i++) {
        terms->means[i] = weigh(graph, &tableau->result, terms->slopes, i);
        terms->changes[i] = scaled ? weigh(graph, &tableau->result, terms->scaled, i)
                                   : graph_join(graph, TERM_MULTIPLY, PLACE_STEP, terms->means[i]);
        terms->next[i] = graph_join(graph, TERM_ADD, PLACE_VARIABLES + i, terms->changes[i]);
    }
    terms->end = graph->count;
}

bool step_method_same(const struct step_graph *graph, int a, int b)
{
    /* A few thousand roundings: a stage differs from the one before by only the step squared. */
    double x = graph->terms[a].value, y = graph->terms[b].value;
    return fabs(x - y) <= 4000 * DBL_EPSILON * fmax(fabs(x), fabs(y));
}

static bool gives(const struct step_graph *graph, int count, const int *next)
{
    for (int i = 0; i < count; i++) {
        if (!step_method_same(graph, graph->next[i], next[i]))
            return false;
    }
    return true;
}

/* The new values do not count: at a steady rate, Heun's trial point is one of them. */
static bool is_among(const struct step_graph *graph, int own, int count, int place)
{
    for (int i = 0; i < count; i++) {
        if (step_method_same(graph, graph->next[i], place))
            return false;
    }
    for (int i = PLACE_VARIABLES; i < own; i++) {
        if (graph->terms[i].stages && step_method_same(graph, i, place))
            return true;
    }
    return false;
}

int step_method_likeness(const struct step_graph *graph, int own, int count,
                         const struct method *method, const struct stage_terms *terms)
{
    int found = 0;
    for (int stage = 1; stage < method->stages; stage++) {
        found += is_among(graph, own, count, terms->times[stage]);
        for (int i = 0; i < count; i++)
            found += is_among(graph, own, count, terms->points[stage][i]) +
                     is_among(graph, own, count, terms->slopes[stage][i]);
    }
    return found;
}

/* Several may give the same values, as all those of order 2 do for y' = ky. The stages tell. */
static const char *identify_runge_kutta(struct step_graph *graph, int own,
                                        const struct step_rates *rates)
{
    int stages = graph_stages(graph, rates->count), most = -1;
    const char *name = NULL;
    const struct method *method;
    for (int i = 0; (method = step_method_candidate(i)); i++) {
        struct stage_terms terms;
        step_method_build(graph, rates, method, false, &terms);
        int likeness = step_method_likeness(graph, own, rates->count, method, &terms);
        if (gives(graph, rates->count, terms.next) && likeness > most &&
            (!name || method->stages <= stages)) {
            most = likeness;
            name = method->name;
        }
        graph->count = terms.first;
    }
    return name;
}

/* A position's rate is just another variable. */
static bool is_position(const struct step_graph *graph, const struct step_rates *rates,
                        int variable)
{
    int rate = rates->places[variable];
    return graph->terms[rate].kind == TERM_VARIABLE && rate != PLACE_VARIABLES + variable;
}

/* Moves the positions, or the others, by a fraction of the step at the rates where they all are. */
static void advance(struct step_graph *graph, const struct step_rates *rates, bool positions,
                    double fraction, int time, int *point)
{
    int slopes[LAYOUT_MOST_VARIABLES];
    step_method_slopes(graph, rates, time, point, slopes);
    for (int i = 0; i < rates->count; i++) {
        if (is_position(graph, rates, i) == positions)
            point[i] = graph_join(
                graph, TERM_ADD, point[i],
                times(graph, fraction, graph_join(graph, TERM_MULTIPLY, PLACE_STEP, slopes[i])));
    }
}

static void start_point(int count, int *point)
{
    for (int i = 0; i < count; i++)
        point[i] = PLACE_VARIABLES + i;
}

static bool is_one_by_one(struct step_graph *graph, const struct step_rates *rates, int *order)
{
    int point[LAYOUT_MOST_VARIABLES], slopes[LAYOUT_MOST_VARIABLES], found[LAYOUT_MOST_VARIABLES];
    bool moved[LAYOUT_MOST_VARIABLES] = {0};
    start_point(rates->count, point);
    for (int turn = 0; turn < rates->count; turn++) {
        step_method_slopes(graph, rates, PLACE_TIME, point, slopes);
        found[turn] = -1;
        for (int i = 0; i < rates->count && found[turn] < 0; i++) {
            int next = graph_join(graph, TERM_ADD, PLACE_VARIABLES + i,
                                  graph_join(graph, TERM_MULTIPLY, PLACE_STEP, slopes[i]));
            if (!moved[i] && step_method_same(graph, next, graph->next[i])) {
                point[i] = next;
                moved[i] = true;
                found[turn] = i;
            }
        }
        if (found[turn] < 0)
            return false;
    }
    for (int i = 0; i < rates->count; i++)
        order[i] = found[i];
    return true;
}

static const char *identify_symplectic(struct step_graph *graph, const struct step_rates *rates,
                                       int *order)
{
    int point[LAYOUT_MOST_VARIABLES], positions = 0;
    for (int i = 0; i < rates->count; i++)
        positions += is_position(graph, rates, i);
    if (!positions)
        return is_one_by_one(graph, rates, order) ? "euler-cromer" : NULL;
    start_point(rates->count, point);
    advance(graph, rates, false, 1, PLACE_TIME, point);
    advance(graph, rates, true, 1, PLACE_TIME, point);
    if (gives(graph, rates->count, point))
        return "euler-cromer";
    start_point(rates->count, point);
    advance(graph, rates, false, 0.5, PLACE_TIME, point);
    advance(graph, rates, true, 1, PLACE_TIME, point);
    advance(graph, rates, false, 0.5, graph_join(graph, TERM_ADD, PLACE_TIME, PLACE_STEP), point);
    return 2 * positions == rates->count && gives(graph, rates->count, point) ? "verlet" : NULL;
}

static bool is_two_step(struct step_graph *graph, int own, const struct step_rates *rates)
{
    int next[LAYOUT_MOST_VARIABLES];
    for (int i = 0; i < rates->count; i++)
        next[i] = PLACE_UNKNOWN;
    for (int place = 0; place < own; place++) {
        int variable = graph->terms[place].variable;
        if (graph->terms[place].kind == TERM_EARLIER)
            next[variable] = graph_join(
                graph, TERM_ADD, place,
                times(graph, 2,
                      graph_join(graph, TERM_MULTIPLY, PLACE_STEP, rates->places[variable])));
    }
    return gives(graph, rates->count, next);
}

/* Where the rates are linear, a sheet can solve an implicit step by algebra. */
static bool is_implicit(struct step_graph *graph, const struct step_rates *rates,
                        double implicit_weight)
{
    int slopes[LAYOUT_MOST_VARIABLES], next[LAYOUT_MOST_VARIABLES];
    step_method_slopes(graph, rates, graph_join(graph, TERM_ADD, PLACE_TIME, PLACE_STEP),
                       graph->next, slopes);
    for (int i = 0; i < rates->count; i++) {
        int mean = graph_join(graph, TERM_ADD, times(graph, implicit_weight, slopes[i]),
                              times(graph, 1 - implicit_weight, rates->places[i]));
        next[i] = graph_join(graph, TERM_ADD, PLACE_VARIABLES + i,
                             graph_join(graph, TERM_MULTIPLY, PLACE_STEP, mean));
    }
    return gives(graph, rates->count, next);
}

const char *step_method_identify(struct step_graph *graph, int own, const struct step_rates *rates,
                                 int *order)
{
    int count = graph->count;
    for (int i = 0; i < rates->count; i++)
        order[i] = i;
    const char *name = identify_runge_kutta(graph, own, rates);
    if (!name)
        name = identify_symplectic(graph, rates, order);
    if (!name && is_two_step(graph, own, rates))
        name = "two-step-midpoint";
    for (int i = 0; !name && method_at(i); i++) {
        double weight = method_at(i)->implicit_weight;
        if (weight > 0 && is_implicit(graph, rates, weight))
            name = method_at(i)->name;
    }
    graph->count = count;
    return name;
}

static double gap_at(struct step_graph *graph, int count, const int *next, double step)
{
    double gap = 0, size = 0;
    graph->terms[PLACE_STEP].value = step;
    graph_evaluate(graph);
    for (int i = 0; i < count; i++) {
        gap += fabs(graph->terms[graph->next[i]].value - graph->terms[next[i]].value);
        size += fabs(graph->terms[next[i]].value);
    }
    return gap > 100 * DBL_EPSILON * size ? gap : 0;
}

double step_method_order(struct step_graph *graph, const struct step_rates *rates)
{
    enum { MOST_HALVINGS = 12 };
    /* The gap to RK4 falls as the step's own error does, up to order 4. The last halving that
     * rounding leaves anything of tells best. */
    struct stage_terms terms;
    double step = graph->terms[PLACE_STEP].value, order = 4;
    step_method_build(graph, rates, method_named("rk4"), false, &terms);
    double gap = gap_at(graph, rates->count, terms.next, step);
    for (int k = 1; k <= MOST_HALVINGS && gap > 0; k++) {
        double halved = gap_at(graph, rates->count, terms.next, ldexp(step, -k));
        if (halved > 0)
            order = log2(gap / halved) - 1;
        gap = halved;
    }
    graph->terms[PLACE_STEP].value = step;
    graph->count = terms.first;
    graph_evaluate(graph);
    return order;
}
