#include "check/recover/step_rates.h"

#include <math.h>
#include <stdlib.h>

enum { SCALED_ROWS = 20 };

static bool is_finite_step(const struct table_layout *layout, const struct step_graph *graph)
{
    for (int i = 0; i < layout->count; i++) {
        if (!isfinite(graph->terms[graph->next[i]].value))
            return false;
    }
    return true;
}

static double size_near(const struct table_layout *layout, int row, int column)
{
    double size = fabs(table_layout_value(layout, row, column));
    for (int i = row + 1; !(size > 0) && i <= layout->last_row && i < row + SCALED_ROWS; i++)
        size = fabs(table_layout_value(layout, i, column));
    return size > 0 && isfinite(size) ? size : 1;
}

void step_rates_probe(const struct table_layout *layout, struct step_graph *graph)
{
    /* The later ones are for a row at the edge of the equations' domain. */
    static const double nudges[] = {0.0731, -0.0731, 1e-4, 0};
    for (size_t k = 0; k < COUNT_OF(nudges); k++) {
        graph->terms[PLACE_TIME].value =
            table_layout_time(layout, graph->row) + 5 * nudges[k] * layout->step;
        for (int i = 0; i < layout->count; i++) {
            int column = layout->columns[i];
            graph->terms[PLACE_VARIABLES + i].value =
                table_layout_value(layout, graph->row, column) +
                nudges[k] * sqrt(2.0 + i) * size_near(layout, graph->row, column);
        }
        graph_evaluate(graph);
        if (is_finite_step(layout, graph))
            return;
    }
}

/* The first two terms of each term's series in the step, as they are needed. */
struct series {
    struct step_graph *graph;
    int *at_zero, *slopes;
};

static struct series series_start(struct step_graph *graph)
{
    struct series series = {graph, graph_no_images(graph), graph_no_images(graph)};
    series.at_zero[PLACE_STEP] = PLACE_ZERO;
    for (int i = 0; i < graph->count; i++) {
        if (graph->terms[i].kind == TERM_EARLIER)
            series.at_zero[i] = PLACE_VARIABLES + graph->terms[i].variable;
    }
    return series;
}

static void series_free(struct series *series)
{
    free(series->at_zero);
    free(series->slopes);
}

static int at_zero(struct series *series, int place)
{
    return graph_substitute(series->graph, place, series->at_zero);
}

static int slope_of(struct series *series, int place);

/* One term of the product rule. A factor of zero spares a slope that may not be known. */
static int times_slope(struct series *series, int factor, int other, bool factor_first)
{
    int value = at_zero(series, factor);
    if (value == PLACE_ZERO)
        return PLACE_ZERO;
    int slope = slope_of(series, other);
    return factor_first ? graph_simple(series->graph, TERM_MULTIPLY, value, slope)
                        : graph_simple(series->graph, TERM_MULTIPLY, slope, value);
}

static int find_slope(struct series *series, struct term term)
{
    struct step_graph *graph = series->graph;
    int left = term.operands[0], right = term.operands[1], first;
    switch (term.kind) {
    case TERM_STEP:
        return PLACE_ONE;
    case TERM_CELL:
        return slope_of(series, left);
    case TERM_NEGATE:
        return graph_simple(graph, TERM_NEGATE, slope_of(series, left), 0);
    case TERM_ADD:
    case TERM_SUBTRACT:
        first = slope_of(series, left);
        return graph_simple(graph, term.kind, first, slope_of(series, right));
    case TERM_MULTIPLY:
        first = times_slope(series, right, left, false);
        return graph_simple(graph, TERM_ADD, first, times_slope(series, left, right, true));
    case TERM_DIVIDE:
        first = graph_simple(graph, TERM_DIVIDE, times_slope(series, left, right, true),
                             at_zero(series, right));
        first = graph_simple(graph, TERM_SUBTRACT, slope_of(series, left), first);
        return graph_simple(graph, TERM_DIVIDE, first, at_zero(series, right));
    case TERM_POWER:
        return at_zero(series, left) == PLACE_ZERO && graph->terms[right].value > 1 ? PLACE_ZERO
                                                                                    : PLACE_UNKNOWN;
    default:
        return PLACE_UNKNOWN;
    }
}

static int slope_of(struct series *series, int place)
{
    if (!series->graph->terms[place].stages)
        return PLACE_ZERO;
    if (series->slopes[place] < 0)
        series->slopes[place] = find_slope(series, series->graph->terms[place]);
    return series->slopes[place];
}

/* Whether two terms agree at another point too, where the variables have moved unevenly. */
static bool agree_elsewhere(struct step_graph *graph, int count, int a, int b)
{
    double kept[1 + LAYOUT_MOST_VARIABLES];
    for (int i = 0; i <= count; i++) {
        kept[i] = graph->terms[PLACE_TIME + i].value;
        graph->terms[PLACE_TIME + i].value *= 1 + 0.013 / (i + 1);
    }
    graph_evaluate(graph);
    bool agree = nearly_equal(graph->terms[a].value, graph->terms[b].value);
    for (int i = 0; i <= count; i++)
        graph->terms[PLACE_TIME + i].value = kept[i];
    graph_evaluate(graph);
    return agree;
}

/* (k + 2k + 2k + k)/6 is k. A rate that no weighing went into is left as it was typed. */
static int simplest_equal(struct step_graph *graph, int count, int place)
{
    bool *parts = graph_reach(graph, &place, 1);
    double value = graph->terms[place].value;
    int found = 0;
    while (found < place && !(parts[found] && nearly_equal(graph->terms[found].value, value) &&
                              graph->terms[found].moves == graph->terms[place].moves &&
                              agree_elsewhere(graph, count, found, place)))
        found++;
    free(parts);
    return found;
}

/* A sum less the variable that it starts with, with the step set to zero or one. */
static int change_with_step(struct step_graph *graph, int place, int variable, int step)
{
    struct term sum = graph->terms[graph_inner(graph, place)];
    if (sum.kind != TERM_ADD && sum.kind != TERM_SUBTRACT)
        return PLACE_UNKNOWN;
    int *images = graph_no_images(graph), change = PLACE_UNKNOWN;
    images[PLACE_STEP] = step;
    int first = graph_inner(graph, sum.operands[0]);
    if (first == PLACE_VARIABLES + variable) {
        change = graph_simple(graph, sum.kind, PLACE_ZERO,
                              graph_substitute(graph, sum.operands[1], images));
    } else if (graph->terms[first].kind == TERM_ADD || graph->terms[first].kind == TERM_SUBTRACT) {
        int rest = change_with_step(graph, first, variable, step);
        change =
            graph_simple(graph, sum.kind, rest, graph_substitute(graph, sum.operands[1], images));
    }
    free(images);
    return change;
}

/* As y + h*a - b has, where the brackets round a - b were left out. */
static bool has_stepped_part(const struct step_graph *graph, int place)
{
    const struct term *term = &graph->terms[graph_inner(graph, place)];
    if (term->kind == TERM_ADD || term->kind == TERM_SUBTRACT || term->kind == TERM_MULTIPLY)
        return term->stages == 1 && ((graph->terms[term->operands[0]].kind != TERM_CELL &&
                                      has_stepped_part(graph, term->operands[0])) ||
                                     (graph->terms[term->operands[1]].kind != TERM_CELL &&
                                      has_stepped_part(graph, term->operands[1])));
    return term->kind == TERM_STEP;
}

int step_rates_drop_step(struct step_graph *graph, int place)
{
    struct term term = graph->terms[place];
    if (!term.stages || term.kind == TERM_STEP)
        return term.stages ? PLACE_ONE : PLACE_UNKNOWN;
    int left = term.operands[0], right = term.operands[1];
    if (term.kind == TERM_CELL)
        return step_rates_drop_step(graph, left);
    if (term.kind == TERM_MULTIPLY && graph->terms[right].stages &&
        (!graph->terms[left].stages || graph_inner(graph, right) == PLACE_STEP))
        return graph_simple(graph, term.kind, left, step_rates_drop_step(graph, right));
    if (term.kind != TERM_MULTIPLY && term.kind != TERM_DIVIDE && term.kind != TERM_NEGATE)
        return PLACE_UNKNOWN;
    return graph_simple(graph, term.kind, step_rates_drop_step(graph, left), right);
}

/* The rate of a change that has the step twice over. */
static int find_doubled_rate(struct step_graph *graph, int variable)
{
    struct term sum = graph->terms[graph_inner(graph, graph->next[variable])];
    if (sum.kind != TERM_ADD && sum.kind != TERM_SUBTRACT)
        return PLACE_UNKNOWN;
    int change =
        graph_simple(graph, sum.kind, PLACE_ZERO, step_rates_drop_step(graph, sum.operands[1]));
    struct series series = series_start(graph);
    int rate = slope_of(&series, change);
    series_free(&series);
    return rate;
}

static int find_rate(struct step_graph *graph, int variable, int *power)
{
    struct series series = series_start(graph);
    int next = graph->next[variable], start = at_zero(&series, next),
        rate = slope_of(&series, next);
    series_free(&series);
    *power = 1;
    if (graph->terms[start].value != graph->terms[PLACE_VARIABLES + variable].value) {
        *power = 0;
        return change_with_step(graph, next, variable,
                                has_stepped_part(graph, next) ? PLACE_ONE : PLACE_ZERO);
    }
    if (rate == PLACE_ZERO && graph->terms[next].stages >= 2) {
        *power = 2;
        return find_doubled_rate(graph, variable);
    }
    /* From the row before, the new value is two steps away. */
    const struct term *sum = &graph->terms[graph_inner(graph, next)];
    if (sum->kind == TERM_ADD &&
        graph->terms[graph_inner(graph, sum->operands[0])].kind == TERM_EARLIER)
        return graph_join(graph, TERM_DIVIDE, rate, graph_number(graph, 2));
    return rate;
}

bool step_rates_find(struct step_graph *graph, int count, struct step_rates *rates)
{
    rates->count = count;
    for (int i = 0; i < count; i++) {
        int rate = find_rate(graph, i, &rates->powers[i]);
        if (!isfinite(graph->terms[rate].value))
            return false;
        bool weighed = graph->terms[graph->next[i]].stages > 1 || rates->powers[i] == 0 ||
                       graph->terms[rate].kind == TERM_DIVIDE;
        rates->places[i] = weighed ? simplest_equal(graph, count, rate) : rate;
    }
    return true;
}

/* A cell that holds a slope with no step in it, or the step times one; else PLACE_UNKNOWN. */
static int slope_in_cell(struct step_graph *graph, int place)
{
    const struct term *term = &graph->terms[place];
    if ((term->kind != TERM_CELL && term->kind != TERM_VARIABLE) || term->stages > 1)
        return PLACE_UNKNOWN;
    struct series series = series_start(graph);
    int slope = at_zero(&series, place);
    if (graph->terms[place].stages)
        slope = slope == PLACE_ZERO ? slope_of(&series, place) : PLACE_UNKNOWN;
    series_free(&series);
    return slope;
}

void step_rates_take_first_stage(struct step_graph *graph, struct step_rates *rates)
{
    for (int i = 0; i < rates->count; i++) {
        bool *parts = graph_reach(graph, &graph->next[i], 1);
        double rate = graph->terms[rates->places[i]].value;
        /* No slip in one stage of several changes the mean slope more than this. */
        double least = log(2.6);
        for (int place = 0; place < graph->next[i] && least > 0; place++) {
            int slope = parts[place] ? slope_in_cell(graph, place) : PLACE_UNKNOWN;
            double distance = fabs(log(graph->terms[slope].value / rate));
            /* A variable is a slope only if it is exactly that. */
            if (distance < (graph->terms[slope].kind == TERM_VARIABLE ? 1e-9 : least)) {
                least = distance < 1e-9 ? 0 : distance;
                rates->places[i] = slope;
            }
        }
        free(parts);
    }
}
