#include "figure/plots/data_layer.h"

#include <stdlib.h>
#include <string.h>

#include "figure/plots/data_pairs.h"

enum { MOST_MARKERS = 300 }; /* more would hide each other, and the curve */

static struct figure_point point_of(const struct data_layer *layer, const struct data_pairs *pairs,
                                    size_t index)
{
    struct data_pair pair = pairs->items[index];
    return (struct figure_point){data_pairs_coordinate(&pairs->x_set->points[pair.x], layer->x),
                                 data_pairs_coordinate(&pairs->y_set->points[pair.y], layer->y)};
}

static void widen(const struct data_layer *layer, const struct data_pairs *pairs,
                  struct figure *figure, struct panel *panel)
{
    for (size_t i = 0; i < pairs->count; i++) {
        struct figure_point point = point_of(layer, pairs, i);
        axis_include(&figure->x, point.x);
        axis_include(&panel->y, point.y);
    }
}

void data_layer_widen(const struct data_layer *layer, struct figure *figure, struct panel *panel)
{
    struct data_pairs pairs = data_pairs_find(layer->problem, layer->x, layer->y);
    widen(layer, &pairs, figure, panel);
    free(pairs.items);
}

void data_layer_add(const struct data_layer *layer, struct figure *figure, struct panel *panel)
{
    struct data_pairs pairs = data_pairs_find(layer->problem, layer->x, layer->y);
    if (!pairs.count && !pairs.ambiguous)
        return;
    struct figure_point *points = arena_alloc(&figure->arena, pairs.count + 1, sizeof *points);
    for (size_t i = 0; i < pairs.count; i++)
        points[i] = point_of(layer, &pairs, i);
    struct figure_series series = {
        .name = layer->owner ? arena_format(&figure->arena, "%s data", layer->owner) : "Data",
        .origin = SERIES_OF_DATA,
        .index = layer->problem->case_index,
        .x = layer->x,
        .y = layer->y,
        .points = points,
        .point_count = pairs.count,
        .marked = pairs.count <= MOST_MARKERS,
        .incomplete = pairs.ambiguous};
    panel_add(panel, (struct layer){LAYER_POINTS, layer->paint, .series = series});
    widen(layer, &pairs, figure, panel);
    free(pairs.items);
}

bool data_layer_is_alike(const struct data_layer *layer, const struct problem *other)
{
    const struct problem *own = layer->problem;
    struct data_pairs a = data_pairs_find(own, layer->x, layer->y),
                      b = data_pairs_find(other, layer->x, layer->y);
    bool alike = a.x_set == b.x_set && a.y_set == b.y_set && a.count == b.count &&
                 (!a.count || memcmp(a.items, b.items, a.count * sizeof *a.items) == 0);
    free(a.items);
    free(b.items);
    return alike;
}

static void add_key(struct figure *figure, const struct layer *layer)
{
    struct legend_entry key = {.paint = layer->paint,
                               .marker = layer->series.marked ? MARKER_OBSERVATION : MARKER_SPECK,
                               .text = layer->series.name};
    for (size_t i = 0; i < figure->legend_count; i++) {
        if (figure->legend[i].marker == key.marker && strcmp(figure->legend[i].text, key.text) == 0)
            return;
    }
    figure_add_legend(figure, key);
}

static bool lacks_logarithm(const struct figure *figure, const struct panel *panel,
                            const struct figure_series *series)
{
    for (size_t i = 0; i < series->point_count; i++) {
        struct figure_point point = series->points[i];
        if ((figure->x.logarithmic && point.x <= 0) || (panel->y.logarithmic && point.y <= 0))
            return true;
    }
    return false;
}

void data_layers_add_to_legend(struct figure *figure)
{
    bool incomplete = false, not_positive = false;
    for (int i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = &figure->panels[i];
        for (size_t j = 0; j < panel->layer_count; j++) {
            const struct layer *layer = &panel->layers[j];
            if (layer->kind != LAYER_POINTS)
                continue;
            if (layer->series.point_count)
                add_key(figure, layer);
            incomplete |= layer->series.incomplete;
            not_positive |= lacks_logarithm(figure, panel, &layer->series);
        }
    }
    if (incomplete)
        figure_add_remark(figure, "Times with several values of both quantities have no points.");
    if (not_positive)
        figure_add_remark(figure, "Data of zero or less are not shown.");
}
