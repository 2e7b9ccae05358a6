/* Draws what is inside the axes of one panel, with cairo. */
#ifndef REPORT_DRAWING_FIGURE_LAYERS_H
#define REPORT_DRAWING_FIGURE_LAYERS_H

#include <cairo.h>

#include "figure/shapes/figure.h"

/* The viewport's dots are points, from the current origin. */
void figure_layers_draw(cairo_t *cairo, const struct panel *panel, const struct viewport *viewport);

#endif
