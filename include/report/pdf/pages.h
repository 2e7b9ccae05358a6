/* The pages of a PDF, filled from the top down. They borrow the descriptor, and own the rest until
 * pages_close. */
#ifndef REPORT_PDF_PAGES_H
#define REPORT_PDF_PAGES_H

#include "base/error.h"
#include "figure/shapes/figure.h"
#include "report/drawing/lettering.h"

/* In points. The page is A4, with margins that also suit US Letter. */
enum { PAGES_WIDTH = 483 };

enum text_role { TEXT_TITLE, TEXT_SECTION, TEXT_HEADING, TEXT_BODY, TEXT_SMALL };

struct pages {
    cairo_t *cairo; /* with its origin at the top left of the text */
    double y;       /* how far this page is filled */
    int number, figure_count;
    char *title;
    int descriptor;
    int failure;       /* the errno of the first write that failed */
    bool lacks_glyphs; /* some text has a character that no installed font has */
};

/* The struct must stay where it is until it is closed. */
void pages_open(struct pages *pages, int descriptor, const char *title);
/* Whether all of it was written. */
bool pages_close(struct pages *pages, struct error *error);

/* Turns the page unless so much of it is left, and returns whether it did. */
bool pages_reserve(struct pages *pages, double height);
struct lettering pages_style(enum text_role role);
/* A paragraph of plain text. */
void pages_say(struct pages *pages, enum text_role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* A paragraph that must not be missed, with a bar beside it. */
void pages_point_out(struct pages *pages, const char *lead, const char *text);
void pages_rule(struct pages *pages, double width);
/* The least height that a figure will take, with its caption. */
double pages_figure_height(const struct figure *figure);
/* Numbers the figure in its caption. */
void pages_add_figure(struct pages *pages, const struct figure *figure, const char *caption);

#endif
