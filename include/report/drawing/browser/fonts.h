/* The fonts that the page carries, read by FreeType. Lengths are in ems, and y points up. */
#ifndef REPORT_DRAWING_BROWSER_FONTS_H
#define REPORT_DRAWING_BROWSER_FONTS_H

#include <cairo.h>
#include <stdint.h>

#include "base/error.h"

struct font;

struct glyph {
    const struct font *font; /* NULL for no glyph */
    unsigned index;
};

struct ink {
    double left, right, bottom, top;
};

struct font_metrics {
    double ascent, descent;
    double script_size, superscript_rise, subscript_drop;
};

/* Must succeed before the rest is called. The fonts are then kept. */
bool fonts_load(struct error *error);
/* They are the same for every weight. */
struct font_metrics fonts_metrics(void);
/* From the font of that weight, or else from the other. */
struct glyph fonts_find(uint32_t code, bool bold);

double glyph_advance(struct glyph glyph);
/* To be added to the advance of the left one. */
double glyph_kerning(struct glyph left, struct glyph right);
struct ink glyph_ink(struct glyph glyph);
cairo_font_face_t *glyph_face(struct glyph glyph);

#endif
