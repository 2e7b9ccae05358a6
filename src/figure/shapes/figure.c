#include "figure/shapes/figure.h"

#include <stdlib.h>

struct figure *figure_create(enum figure_kind kind, int panel_count)
{
    const struct axis empty = {.title = "", .range = range_empty()};
    struct figure *figure = memory_alloc(1, sizeof *figure);
    *figure = (struct figure){.kind = kind, .x = empty, .panel_count = panel_count};
    figure->panels = arena_alloc(&figure->arena, (size_t)panel_count, sizeof *figure->panels);
    for (int i = 0; i < panel_count; i++)
        figure->panels[i] = (struct panel){.title = "", .y = empty};
    return figure;
}

void figure_free(struct figure *figure)
{
    if (!figure)
        return;
    for (int i = 0; i < figure->panel_count; i++)
        free(figure->panels[i].layers);
    free(figure->legend);
    arena_free(&figure->arena);
    free(figure);
}

struct panel *figure_panel(struct figure *figure, int index)
{
    return &figure->panels[figure->panel_count > 1 ? index : 0];
}

const char *figure_title(const struct figure *figure)
{
    if (figure->title)
        return figure->title;
    return figure->panel_count == 1 ? figure->panels[0].title : "";
}

bool legend_entry_is_remark(const struct legend_entry *entry)
{
    return !entry->line && entry->marker == MARKER_NONE;
}

void figure_add_legend(struct figure *figure, struct legend_entry entry)
{
    figure->legend = memory_grow(figure->legend, figure->legend_count, sizeof entry);
    figure->legend[figure->legend_count++] = entry;
}

void figure_add_legend_line(struct figure *figure, struct paint paint, const char *text)
{
    figure_add_legend(figure, (struct legend_entry){.paint = paint, .line = true, .text = text});
}

void figure_add_remark(struct figure *figure, const char *text)
{
    figure_add_legend(figure, (struct legend_entry){.paint.role = PAINT_QUIET, .text = text});
}

void axis_include(struct axis *axis, double value)
{
    if (!axis->logarithmic || value > 0)
        range_include(&axis->range, value);
}

void axis_widen(struct axis *axis, const struct trace *trace, int column)
{
    struct range range = trace_scale(trace, column, axis->logarithmic);
    axis_include(axis, range.low);
    axis_include(axis, range.high);
}

void panel_add(struct panel *panel, struct layer layer)
{
    panel->layers = memory_grow(panel->layers, panel->layer_count, sizeof layer);
    panel->layers[panel->layer_count++] = layer;
}

void panel_add_series(struct panel *panel, struct paint paint, struct figure_series series)
{
    panel_add(panel, (struct layer){.kind = LAYER_SERIES, .paint = paint, .series = series});
}

void panel_add_mark(struct panel *panel, struct paint paint, struct mark mark)
{
    panel_add(panel, (struct layer){.kind = LAYER_MARK, .paint = paint, .mark = mark});
}

void figure_add_curve(struct figure *figure, struct figure_series series)
{
    struct panel *panel = &figure->panels[0];
    struct paint paint = {PAINT_CURVE, (int)panel->layer_count};
    panel_add_series(panel, paint, series);
    figure_add_legend(
        figure, (struct legend_entry){
                    .paint = paint, .line = true, .marked = series.marked, .text = series.name});
    if (series.trace) {
        axis_widen(&figure->x, series.trace, series.x);
        axis_widen(&panel->y, series.trace, series.y);
    }
    for (size_t i = 0; i < series.point_count; i++) {
        axis_include(&figure->x, series.points[i].x);
        axis_include(&panel->y, series.points[i].y);
    }
}
