#include "run/events/crossing.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum { HALVINGS = 60 }; /* a few more than a double has bits */

static bool holds_at(const struct problem *problem, const double *before, const double *after,
                     double fraction, struct dual *symbols)
{
    const struct model *model = problem->model;
    symbols[MODEL_TIME] = dual_of(before[0] + fraction * (after[0] - before[0]));
    for (int i = 1; i <= model_series_count(model); i++)
        symbols[model_series(model, i - 1) - model->symbols] =
            dual_of(before[i] + fraction * (after[i] - before[i]));
    struct scope scope = {.model = model, .symbols = symbols, .as_typed = true};
    /* A derived quantity that is itself a condition has no straight line. */
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived_order[i]];
        if (model_is_condition(model, symbol->definition->expr))
            symbols[model->derived_order[i]] = expr_evaluate(symbol->definition->expr, &scope);
    }
    return expr_evaluate(problem->stop, &scope).value != 0;
}

void crossing_find(const struct problem *problem, const double *before, const double *after,
                   double *out)
{
    struct dual *symbols = problem_copy_values(problem);
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        if (holds_at(problem, before, after, middle, symbols))
            high = middle;
        else
            low = middle;
    }
    for (int i = 0; i <= model_series_count(problem->model); i++)
        out[i] = number_snap(before[i] + high * (after[i] - before[i]),
                             fmax(fabs(before[i]), fabs(after[i])));
    free(symbols);
}
