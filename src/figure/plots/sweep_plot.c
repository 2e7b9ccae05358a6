#include "figure/plots/sweep_plot.h"

#include "figure/plots/solution.h"

enum { MOST_MARKED_RUNS = 60 };

static void add_line(struct figure *figure, const struct sweep_plot *plot, int quantity,
                     size_t first_row)
{
    const struct sweep_axis *axis = sweep_last_axis(plot->sweep);
    size_t count = axis->count;
    int x = plot->varied, y = plot->varied + 1 + quantity;
    struct figure_point *points = arena_alloc(&figure->arena, count, sizeof *points);
    for (size_t i = 0; i < count; i++) {
        const struct cell *row = grid_row(plot->grid, first_row + i);
        points[i] = (struct figure_point){sweep_axis_shown(axis, row[x].number), row[y].number};
    }
    struct buffer name = {0};
    sweep_add_setting(plot->model, plot->sweep, first_row, plot->sweep->axis_count - 1, &name);
    if (!name.length)
        buffer_add(&name, sweep_column_symbol(plot->model, quantity)->name);
    figure_add_curve(
        figure, (struct figure_series){.name = arena_take(&figure->arena, &name),
                                       .origin = SERIES_OF_GRID,
                                       .index = (int)first_row,
                                       .x = axis->in_degrees ? plot->grid->source.column_count : x,
                                       .y = y,
                                       .points = points,
                                       .point_count = count,
                                       .marked = count <= MOST_MARKED_RUNS});
}

struct figure *sweep_plot_create(const struct sweep_plot *plot, int quantity)
{
    const struct sweep_axis *axis = sweep_last_axis(plot->sweep);
    size_t lines = plot->sweep->count / axis->count;
    size_t shown = lines < plot->most_curves ? lines : plot->most_curves;
    struct figure *figure = figure_create(FIGURE_PLANE, 1);
    struct panel *panel = &figure->panels[0];
    struct buffer title = {0};
    buffer_format(&title, "%s at the %s", symbol_label(sweep_column_symbol(plot->model, quantity)),
                  sweep_has_stop(plot->model) ? "stop" : "end");
    if (shown < lines)
        buffer_format(&title, " (%zu of %zu curves)", shown, lines);
    panel->title = arena_take(&figure->arena, &title);
    if (sweep_column_is_time(plot->model, quantity))
        panel->y.title = arena_copy_text(&figure->arena, model_time(plot->model));
    else
        panel->y.title = column_title(figure, plot->model, 1 + quantity);
    figure->x.title = arena_format(&figure->arena, "%s%s", plot->model->symbols[axis->symbol].name,
                                   axis->in_degrees ? " (degrees)" : "");
    figure->x.logarithmic = axis->logarithmic && axis->values[0] > 0;
    /* Where there are too many, they are spread evenly from the first to the last. */
    for (size_t i = 0; i < shown; i++) {
        size_t line = i == 0 ? 0 : i * (lines - 1) / (shown - 1);
        add_line(figure, plot, quantity, line * axis->count);
    }
    return figure;
}
