/* Draws one layer of a figure on a canvas, and chooses the pens and glyphs for it. */
#ifndef REPORT_CHARACTERS_CANVAS_LAYER_H
#define REPORT_CHARACTERS_CANVAS_LAYER_H

#include "figure/shapes/figure.h"
#include "report/characters/canvas.h"

void canvas_layer_draw(struct canvas *canvas, const struct layer *layer);
struct pen canvas_layer_pen(struct paint paint);
const char *canvas_layer_glyph(const struct text_device *device, enum marker marker,
                               struct paint paint);

#endif
