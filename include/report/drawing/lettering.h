/* Text on a cairo surface, set by Pango, or in a page with FreeType. It is plain text unless its
 * style says otherwise. Control characters are spelled out, a line's end among them, and a
 * character that no font has becomes a box. */
#ifndef REPORT_DRAWING_LETTERING_H
#define REPORT_DRAWING_LETTERING_H

#include <cairo.h>

#include "base/error.h"

struct lettering {
    double size; /* in points */
    bool bold, italic;
    bool markup;    /* Pango's, as far as browser/letters.h knows it; the user's text is escaped */
    double width;   /* at which lines are broken; 0 for never */
    int most_lines; /* after which the text ends in an ellipsis; 0 for any number */
    double anchor;  /* the fraction of the text's width that is left of x: 0, 0.5 or 1 */
};

struct extent {
    double width, height;
};

/* Before anything is drawn or measured: loads the libraries, and fails if there is no font. Pango
 * starts threads, so a process that has called this must start no job. */
bool lettering_start(struct error *error);
struct extent lettering_measure(struct lettering style, const char *text);
/* In the current colour, with its top at y. A NULL cairo only measures. */
struct extent lettering_draw(cairo_t *cairo, struct lettering style, const char *text, double x,
                             double y);
/* Whether the fonts have every character. */
bool lettering_has_glyphs(const char *text);
/* What a note calls one of the fonts, as in "no installed font". */
const char *lettering_font_words(void);

#endif
