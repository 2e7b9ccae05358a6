/* A text as a row of characters, each with its style, read from plain text or from markup. */
#ifndef REPORT_DRAWING_BROWSER_LETTERS_H
#define REPORT_DRAWING_BROWSER_LETTERS_H

#include "report/drawing/browser/fonts.h"

/* Lengths are in points. */
struct letter {
    uint32_t code;
    bool bold, italic;
    double size;
    double rise; /* of its baseline */

    /* The rest is set by shaping. */
    struct glyph glyph;
    bool attached; /* to the letter before, as an accent is; together they are a cluster */
    double advance;
    double right, up; /* from the origin of its cluster */
    int8_t level;     /* of bidirectional embedding; odd if it runs from the right */
};

struct letters {
    struct letter *items; /* the caller's to free */
    size_t count;
};

/* Each begins as a copy of `plain`. Of Pango's markup it knows what mathematics is written in: <i>,
 * <sub>, <sup>, &lt; and numbered characters. A text with any other is read as plain. */
struct letters letters_read(const char *text, bool markup, struct letter plain);
/* The index after the cluster that begins at `start`. */
size_t letters_cluster_end(struct letters letters, size_t start);
double letters_width(struct letters letters);

#endif
