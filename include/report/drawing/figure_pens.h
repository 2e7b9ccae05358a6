/* The colours, dashes and markers that a figure has on paper. */
#ifndef REPORT_DRAWING_FIGURE_PENS_H
#define REPORT_DRAWING_FIGURE_PENS_H

#include <cairo.h>

#include "figure/shapes/figure.h"

/* Sets the colour, the width and the dashes. */
void pen_take(cairo_t *cairo, struct paint paint);
/* Sets a colour in which words can be read. */
void pen_take_for_words(cairo_t *cairo, struct paint paint);
/* For lines of no length, each of which is one of very many observations. */
void pen_take_for_specks(cairo_t *cairo, struct paint paint);
/* The marker of a row, whose shape tells the curves apart. */
void pen_mark_row(cairo_t *cairo, struct paint paint, struct spot at);
void pen_mark(cairo_t *cairo, struct paint paint, enum marker marker, struct spot at);

#endif
