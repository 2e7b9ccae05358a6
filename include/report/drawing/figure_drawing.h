/* Draws any figure with cairo: its titles, axes, panels and legend. */
#ifndef REPORT_DRAWING_FIGURE_DRAWING_H
#define REPORT_DRAWING_FIGURE_DRAWING_H

#include <cairo.h>

#include "figure/shapes/figure.h"

/* In points, from the current origin, on a ground that the caller has left white. */
void figure_draw(cairo_t *cairo, const struct figure *figure, double width, double height);
/* A height that suits the figure at this width. */
double figure_natural_height(const struct figure *figure, double width);

#endif
