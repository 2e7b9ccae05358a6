#include "table/results/residuals.h"

#include <math.h>

struct grid *residuals_grid_create(const struct problem *problem, const struct residuals *residuals)
{
    const struct model *model = problem->model;
    struct grid *grid = grid_create("Residuals: observed minus model");
    row_source_add_column(&grid->source, "name", STYLE_TEXT, 0);
    row_source_add_column(&grid->source, model_time(model), STYLE_GIVEN, 0);
    row_source_add_column(&grid->source, "observed", STYLE_GIVEN, 0);
    row_source_add_column(&grid->source, "model", STYLE_VALUE, 0);
    row_source_add_column(&grid->source, "residual", STYLE_VALUE, 0);
    for (int series = 0; series < model_series_count(model); series++) {
        if (!problem->observed[series])
            continue;
        const char *name = arena_copy_text(&grid->source.arena, model_series(model, series)->name);
        for (size_t i = 0; i < residuals->observations.count; i++) {
            const struct observation *at = &residuals->observations.items[i];
            if (at->series != series)
                continue;
            struct cell *cells = grid_add_row(grid);
            cells[0].text = name;
            cells[1].number = at->time;
            cells[2].number = at->value;
            cells[3].number = residuals->model[i];
            cells[4].number = residuals_at(residuals, i);
        }
    }
    return grid;
}

/* Enough digits that a fit which is not perfect does not read as 1. */
static struct numeral write_r_squared(double r_squared)
{
    int digits = 4;
    while (digits < 12 && 1 - r_squared < 10 * pow(10, -digits))
        digits++;
    return number_brief(r_squared, digits);
}

void residuals_add_r_squared(const struct problem *problem, const struct residuals *residuals,
                             struct lines *sentences)
{
    const struct model *model = problem->model;
    double whole = residuals_r_squared(residuals, -1);
    struct buffer each = {0};
    int shown = 0;
    for (int i = 0; i < model_series_count(model); i++) {
        double own = problem->observed[i] ? residuals_r_squared(residuals, i) : NAN;
        if (!isnan(own))
            buffer_format(&each, "%s%s for %s", shown++ ? ", " : ": ", write_r_squared(own).text,
                          model_series(model, i)->name);
    }
    if (!isnan(whole))
        lines_add(sentences, "R² is %s%s.", write_r_squared(whole).text,
                  shown > 1 ? each.data : "");
    buffer_free(&each);
}
