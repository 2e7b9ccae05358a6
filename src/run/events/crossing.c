#include "run/events/crossing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum { HALVINGS = 60 }; /* a few more than a double has bits */

static bool holds_at(const struct problem *problem, const double *from, const double *to,
                     double fraction, struct dual *symbols)
{
    const struct model *model = problem->model;
    symbols[MODEL_TIME] = dual_of(from[0] + fraction * (to[0] - from[0]));
    for (int i = 1; i <= model_series_count(model); i++)
        symbols[model_series(model, i - 1) - model->symbols] =
            dual_of(from[i] + fraction * (to[i] - from[i]));
    struct scope scope = {.model = model, .symbols = symbols, .as_typed = true};
    /* A derived quantity that is itself a condition has no straight line. */
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived_order[i]];
        if (model_is_condition(model, symbol->definition->expr))
            symbols[model->derived_order[i]] = expr_evaluate(symbol->definition->expr, &scope);
    }
    return expr_evaluate(problem->stop, &scope).value != 0;
}

void crossing_find(const struct problem *problem, const double *above, const double *before,
                   const double *last, double *out)
{
    struct dual *symbols = problem_copy_values(problem);
    int width = 1 + model_series_count(problem->model);
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        if (holds_at(problem, above, before, middle, symbols))
            high = middle;
        else
            low = middle;
    }
    /* At the very time of the row, its events act before the stop is tested. */
    if (before != last &&
        (high > 1 - CROSSING_ON_ROW || !holds_at(problem, above, before, 1, symbols))) {
        memcpy(out, last, (size_t)width * sizeof *out);
    } else {
        for (int i = 0; i < width; i++)
            out[i] = number_snap(above[i] + high * (before[i] - above[i]),
                                 fmax(fabs(above[i]), fabs(before[i])));
    }
    free(symbols);
}
