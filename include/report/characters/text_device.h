/* Something made of character cells, such as the screen, that a figure can be drawn on. */
#ifndef REPORT_CHARACTERS_TEXT_DEVICE_H
#define REPORT_CHARACTERS_TEXT_DEVICE_H

#include "base/area.h"
#include "figure/shapes/figure.h"

struct text_device {
    bool ascii;
    bool whole_legend; /* however many rows it takes */
    /* Draws any text safely, cut to `width` with an ellipsis; returns the columns used. */
    int (*put)(void *context, int y, int x, int width, struct paint paint, const char *text);
    void *context;
};

int text_device_put(const struct text_device *device, int y, int x, int width, struct paint paint,
                    const char *text);
/* The same, ending at column x + width. */
void text_device_put_right(const struct text_device *device, int y, int x, int width,
                           struct paint paint, const char *text);
void text_device_fill(const struct text_device *device, struct area area, struct paint paint,
                      const char *glyph);
/* Appends text as it will be drawn. */
void text_device_add_form(const struct text_device *device, const char *text, struct buffer *out);
int text_device_width(const struct text_device *device, const char *text);
/* One of two spellings, for UTF-8 or for ASCII. */
const char *text_device_glyph(const struct text_device *device, const char *unicode,
                              const char *ascii);

#endif
