#include "figure/plots/solution.h"

#include "language/model/print.h"

enum { MOST_MARKED_ROWS = 40 };

struct figure_series solution_series(const struct solution *solution, int x, int y,
                                     const char *name)
{
    return (struct figure_series){.name = name,
                                  .origin = SERIES_OF_RUN,
                                  .x = x,
                                  .y = y,
                                  .trace = solution->trace,
                                  .marked = solution->trace->rows <= MOST_MARKED_ROWS};
}

void solution_add_truth(const struct solution *solution, int x, int y, struct panel *panel)
{
    if (!solution->truth)
        return;
    struct figure_series truth = {
        .name = "true", .origin = SERIES_OF_TRUTH, .x = x, .y = y, .trace = solution->truth};
    panel_add_series(panel, (struct paint){.role = PAINT_TRUTH}, truth);
}

bool column_truth_dwarfs(const struct model *model, int column, struct range truth,
                         struct range runs)
{
    const double dwarfing = 10;
    return column_symbol(model, column)->only_shown && runs.low < runs.high &&
           range_size(truth) > dwarfing * range_size(runs);
}

void solution_widen_axis(const struct solution *solution, int column, struct axis *axis)
{
    axis_widen(axis, solution->trace, column);
    if (solution->truth && !column_truth_dwarfs(solution->problem->model, column,
                                                trace_range(solution->truth, column), axis->range))
        axis_widen(axis, solution->truth, column);
}

const struct symbol *column_symbol(const struct model *model, int column)
{
    return column == 0 ? &model->symbols[MODEL_TIME] : model_series(model, column - 1);
}

const char *column_title(struct figure *figure, const struct model *model, int column)
{
    struct buffer title = {0};
    symbol_add_title(column_symbol(model, column), &title);
    return arena_take(&figure->arena, &title);
}
