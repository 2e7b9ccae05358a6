/* Observations as a layer of points in a figure, which owns them. Columns are those of a trace. */
#ifndef FIGURE_PLOTS_DATA_LAYER_H
#define FIGURE_PLOTS_DATA_LAYER_H

#include "figure/shapes/figure.h"
#include "run/problem/problem.h"

/* What to show of a problem's data. */
struct data_layer {
    const struct problem *problem;
    int x, y;
    struct paint paint; /* that of their curve, or plain where they belong to several */
    const char *owner;  /* what the legend calls them the data of; or NULL */
};

/* Widens the axes to hold the points. */
void data_layer_widen(const struct data_layer *layer, struct figure *figure, struct panel *panel);
/* Adds the points, if there are any, and widens the axes likewise. */
void data_layer_add(const struct data_layer *layer, struct figure *figure, struct panel *panel);
/* Whether two problems have the same points to show. */
bool data_layer_is_alike(const struct data_layer *layer, const struct problem *other);
/* Names each layer of points that the figure has so far. */
void data_layers_add_to_legend(struct figure *figure);

#endif
