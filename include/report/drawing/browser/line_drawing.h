/* Draws a line of shaped letters, with its text, so that a PDF can be searched and copied. */
#ifndef REPORT_DRAWING_BROWSER_LINE_DRAWING_H
#define REPORT_DRAWING_BROWSER_LINE_DRAWING_H

#include "report/drawing/browser/letters.h"

/* From x rightwards, whichever way it reads. Changes cairo's font. */
void line_draw(cairo_t *cairo, struct letters line, bool from_right, double x, double baseline);

#endif
