/* What holds for lettering whichever library sets it. */
#ifndef REPORT_DRAWING_LETTERING_RULES_H
#define REPORT_DRAWING_LETTERING_RULES_H

#include <cairo.h>

#include "base/text.h"

/* Stands for a character that no font has. */
enum { LETTERING_BOX = U'□' };

/* The text with its control characters spelled out, and cut off if it is longer than any page. */
void lettering_add_visible(struct buffer *out, const char *text);
/* Unhinted, so that a text is as wide on every kind of surface. The caller destroys them. */
cairo_font_options_t *lettering_font_options(void);

#endif
