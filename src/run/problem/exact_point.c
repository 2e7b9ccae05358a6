#include "run/problem/exact_point.h"

#include <math.h>
#include <stdlib.h>

/* Of the size of the terms: far above their rounding, and below a constant given to six digits. */
static const double tolerance = 1e-8;
/* Near underflow a value has lost its digits, and a difference proves nothing. */
static const double underflow = 1e-290;
/* A slope by central differences has about half the digits, so it gets this much more room. */
static const double difference_allowance = 1e4;
/* A longer span, as of a run with no end, says nothing of how fast things change. */
enum { MOST_TELLING_STEPS = 1000 };

static void update_derived(const struct model *model, struct scope *scope, struct dual *symbols,
                           bool with_state)
{
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived_order[i]];
        if (!symbol->held && (with_state || !symbol->stateful))
            symbols[model->derived_order[i]] = expr_evaluate(symbol->definition->expr, scope);
    }
}

static struct dual evaluate_formula(const struct problem *problem, int variable, double time,
                                    struct dual *symbols, bool *out_of_range)
{
    struct scope scope = {.model = problem->model, .symbols = symbols};
    symbols[MODEL_TIME] = (struct dual){time, 1, fabs(time)};
    update_derived(problem->model, &scope, symbols, false);
    struct dual value = expr_evaluate(problem->exact[variable]->expr, &scope);
    *out_of_range = scope.out_of_range;
    return value;
}

struct dual exact_at(const struct problem *problem, int variable, double time, struct dual *symbols)
{
    bool out_of_range;
    return evaluate_formula(problem, variable, time, symbols, &out_of_range);
}

bool exact_is_known(const struct problem *problem, int variable)
{
    const struct variable *variables = problem->model->variables;
    return problem->exact[variable] ||
           (variable > 0 && problem->exact[variable - 1] &&
            variables[variable - 1].equation == variables[variable].equation);
}

struct exact_point *exact_point_create(const struct problem *problem)
{
    const struct model *model = problem->model;
    struct exact_point *point = memory_alloc(1, sizeof *point);
    point->problem = problem;
    point->claims = memory_alloc((size_t)model->variable_count, sizeof *point->claims);
    point->symbols = problem_copy_values(problem);
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived[i]];
        if (symbol->held)
            point->symbols[model->derived[i]] =
                dual_of(problem_evaluate(problem, symbol->definition->expr));
    }
    return point;
}

void exact_point_free(struct exact_point *point)
{
    free(point->claims);
    free(point->symbols);
    free(point);
}

struct dual exact_point_formula(struct exact_point *point, int variable, double time)
{
    return evaluate_formula(point->problem, variable, time, point->symbols, &point->out_of_range);
}

static double telling_span(const struct problem *problem)
{
    return fmin(fabs(problem->until - problem->start),
                MOST_TELLING_STEPS * fabs(problem->plan.step));
}

/* The slope of a formula. Its own slope is a central difference, no better than its size says. */
static struct dual derivative_at(struct exact_point *point, int variable, double time)
{
    /* Short beside the span, yet many units in the last place of a late time. */
    double span = telling_span(point->problem), nudge = 1e-7 * span + 1e-9 * fabs(time);
    double change = exact_point_formula(point, variable, time + nudge).slope -
                    exact_point_formula(point, variable, time - nudge).slope;
    struct dual exact = exact_point_formula(point, variable, time);
    return (struct dual){exact.slope, change / (2 * nudge), fabs(exact.slope) + exact.size / span};
}

void exact_point_move(struct exact_point *point, double time)
{
    const struct problem *problem = point->problem;
    const struct model *model = problem->model;
    for (int i = 0; i < model->variable_count; i++) {
        if (problem->exact[i])
            point->claims[i] = exact_point_formula(point, i, time);
        else
            point->claims[i] =
                exact_is_known(problem, i) ? derivative_at(point, i - 1, time) : dual_of(NAN);
        point->symbols[model->variables[i].symbol] = point->claims[i];
    }
    struct scope scope = {.model = model, .symbols = point->symbols};
    update_derived(model, &scope, point->symbols, true);
}

double exact_point_evaluate(const struct exact_point *point, const struct expr *expr)
{
    struct scope scope = {.model = point->problem->model, .symbols = point->symbols};
    return expr_evaluate(expr, &scope).value;
}

static double gap_of(double a, double b, double size)
{
    return isfinite(a) && isfinite(b) ? fmax(0, fabs(a - b) / (tolerance * size + underflow)) : 0;
}

bool exact_point_starts_right(const struct exact_point *point, int variable)
{
    struct dual claim = point->claims[variable];
    return gap_of(claim.value, problem_start_of(point->problem, variable), claim.size) <= 1;
}

double exact_point_mismatch(struct exact_point *point, int variable)
{
    const struct problem *problem = point->problem;
    struct scope scope = {.model = problem->model, .symbols = point->symbols};
    struct dual claim = point->claims[variable],
                rate = expr_evaluate(problem->model->variables[variable].rate, &scope);
    point->out_of_range = scope.out_of_range;
    if (isnan(rate.value) && isfinite(claim.value))
        return NAN;
    return gap_of(claim.slope, rate.value,
                  (problem->exact[variable] ? 1 : difference_allowance) *
                      (rate.size + claim.size / telling_span(problem)));
}
