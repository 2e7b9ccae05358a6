#include "xlsx/pages/compare_charts.h"

#include "figure/plots/compare_plot.h"
#include "xlsx/data/cells.h"

static struct series_cells locate(const void *context, const struct figure_series *series)
{
    const struct compare_cells *cells = context;
    if (series->origin == SERIES_OF_DATA)
        return data_cells_of(cells->page->book, series);
    if (series->origin == SERIES_OF_ERRORS)
        return chart_cells_of_points(cells->page, series, cells->step_column,
                                     cells->worst_error_column(series->y - 1),
                                     cells->summary_row + series->index);
    const struct chart_data *columns =
        series->origin == SERIES_OF_TRUTH ? cells->truth : cells->runs[series->index]->columns;
    return (struct series_cells){columns[series->x], columns[series->y]};
}

void compare_charts_place(const struct comparison *comparison, const struct compare_cells *cells,
                          long top_row)
{
    struct chart_strip strip = {.page = cells->page,
                                .top_row = top_row,
                                .direction = CHARTS_ACROSS,
                                .locate = locate,
                                .context = cells};
    const char *names[COMPARE_MOST_RUNS];
    for (int i = 0; i < comparison->count; i++)
        names[i] = cells->runs[i]->page->name;
    for (int i = 0; i < comparison->problem->model->variable_count && i < COMPARE_CHARTED; i++)
        chart_strip_add(&strip, compare_plot_runs(comparison, i, names));
    chart_strip_add(&strip, compare_plot_errors(comparison, NULL));
}
