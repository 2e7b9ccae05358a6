/* A plotting area with axes: braille dots, or one ASCII character to a cell. It borrows the
 * device, and owns its cells from canvas_open to canvas_close. */
#ifndef REPORT_CHARACTERS_CANVAS_H
#define REPORT_CHARACTERS_CANVAS_H

#include "figure/shapes/axis.h"
#include "report/characters/text_device.h"

struct pen {
    struct paint paint;
    char letter; /* in ASCII */
    int gap;     /* dots left out after each one drawn */
};

struct canvas {
    const struct text_device *device;
    struct area area; /* inside the axes */
    struct viewport viewport;
    struct canvas_cell *cells;
    int travelled; /* dots along the present line, for its gaps */
    int last_dot;
};

/* Draws the axes, with `margin` columns for the labels, and those of x only if `labelled`. */
void canvas_open(struct canvas *canvas, const struct text_device *device, struct area area,
                 struct scale x, struct scale y, int margin, bool labelled);
/* Puts everything on the device, and frees it. */
void canvas_close(struct canvas *canvas);

/* In dots. What lies outside is cut off. Later lines cover earlier. */
void canvas_line(struct canvas *canvas, struct pen pen, struct spot from, struct spot to);
/* One character, only where nothing else is. */
void canvas_hint(struct canvas *canvas, struct paint paint, struct figure_point at,
                 const char *glyph);
/* One character over the dots. */
void canvas_mark(struct canvas *canvas, struct paint paint, struct figure_point at,
                 const char *glyph);
/* A word beside a point, in the first nearby place that is free of other words. */
void canvas_label(struct canvas *canvas, struct paint paint, struct figure_point at,
                  const char *text);
/* A word over a point, or else beside it. */
void canvas_tag(struct canvas *canvas, struct paint paint, struct figure_point at,
                const char *text);

#endif
