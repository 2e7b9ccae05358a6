#include "run/problem/exact.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum { SAMPLES = 24 };
/* Of the size of the terms: far above their rounding, and below a constant given to six digits. */
static const double tolerance = 1e-8;
/* Near underflow a value has lost its digits, and a difference proves nothing. */
static const double underflow = 1e-290;
/* A slope by central differences has about half the digits, so it gets this much more room. */
static const double difference_allowance = 1e4;

static void update_derived(const struct model *model, struct scope *scope, struct dual *symbols,
                           bool with_state)
{
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived_order[i]];
        if (with_state || !symbol->stateful)
            symbols[model->derived_order[i]] = expr_evaluate(symbol->definition->expr, scope);
    }
}

struct dual exact_at(const struct problem *problem, int variable, double time, struct dual *symbols)
{
    struct scope scope = {.model = problem->model, .symbols = symbols};
    symbols[MODEL_TIME] = (struct dual){time, 1, fabs(time)};
    update_derived(problem->model, &scope, symbols, false);
    return expr_evaluate(problem->exact[variable]->expr, &scope);
}

/* The y' of y'' = .. is known too once y is. What is not known is NaN, and so proves nothing. */
static struct dual rate_along_exact(const struct problem *problem, int variable, double time,
                                    struct dual *symbols)
{
    const struct model *model = problem->model;
    double slope = NAN;
    for (int i = 0; i < model->variable_count; i++) {
        struct dual value =
            problem->exact[i] ? exact_at(problem, i, time, symbols) : dual_of(slope);
        symbols[model->variables[i].symbol] = value;
        slope = problem->exact[i] && !model_variable(model, i)->definition ? value.slope : NAN;
    }
    struct scope scope = {.model = model, .symbols = symbols};
    update_derived(model, &scope, symbols, true);
    return expr_evaluate(model->variables[variable].rate, &scope);
}

static bool differ(double a, double b, double size)
{
    return isfinite(a) && isfinite(b) && fabs(a - b) > tolerance * size + underflow;
}

/* The exact solution of `variable`; or with `derivative`, its slope, whose own slope is then a
 * central difference and no better than its size says. */
static struct dual claimed_at(const struct problem *problem, int variable, bool derivative,
                              double time, struct dual *symbols)
{
    struct dual exact = exact_at(problem, variable, time, symbols);
    if (!derivative)
        return exact;
    /* Short beside the span, yet many units in the last place of a late time. */
    double span = fabs(problem->until - problem->start), nudge = 1e-7 * span + 1e-9 * fabs(time);
    double change = exact_at(problem, variable, time + nudge, symbols).slope -
                    exact_at(problem, variable, time - nudge, symbols).slope;
    return (struct dual){exact.slope, change / (2 * nudge), fabs(exact.slope) + exact.size / span};
}

static bool check(const struct problem *problem, int variable, bool derivative,
                  struct dual *symbols, struct lines *notes)
{
    const struct model *model = problem->model;
    const char *own = model_variable(model, variable)->name,
               *name = model_variable(model, variable + derivative)->name;
    double span = problem->until - problem->start,
           start = problem_start_of(problem, variable + derivative);
    struct dual claimed = claimed_at(problem, variable, derivative, problem->start, symbols);
    if (differ(claimed.value, start, claimed.size)) {
        lines_note(notes,
                   "exact %s does not solve this problem: %s starts at %s, but %s starts at %s",
                   own, derivative ? "its slope" : "it", number_brief(claimed.value, 9).text, name,
                   number_brief(start, 9).text);
        return false;
    }
    /* The times crowd towards the start, and keep off round numbers, where corners lie. */
    for (int i = 0; i < SAMPLES; i++) {
        double fraction = (i + M_1_PI) / SAMPLES,
               time = problem->start + span * fraction * fraction;
        struct dual rate = rate_along_exact(problem, variable + derivative, time, symbols);
        claimed = claimed_at(problem, variable, derivative, time, symbols);
        if (differ(claimed.slope, rate.value,
                   (derivative ? difference_allowance : 1) *
                       (rate.size + claimed.size / fabs(span)))) {
            lines_note(notes,
                       "exact %s does not solve the equation: at %s = %s it makes %s' %s, but the "
                       "equation gives %s",
                       own, model_time(model), number_brief(time, 3).text, name,
                       number_brief(claimed.slope, derivative ? 5 : 8).text,
                       number_brief(rate.value, derivative ? 5 : 8).text);
            return false;
        }
    }
    return true;
}

bool exact_check(const struct problem *problem, int variable, struct lines *notes)
{
    struct dual *symbols = problem_copy_values(problem);
    bool second_order =
        !model_variable(problem->model, variable)->definition && !problem->exact[variable + 1];
    bool sound = check(problem, variable, false, symbols, notes) &&
                 (!second_order || check(problem, variable, true, symbols, notes));
    free(symbols);
    return sound;
}

void exact_check_all(const struct problem *problem, struct lines *notes)
{
    for (int i = 0; i < problem->model->variable_count; i++) {
        if (problem->exact[i])
            exact_check(problem, i, notes);
    }
}
