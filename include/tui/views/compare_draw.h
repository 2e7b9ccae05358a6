/* Draws a comparison: the verdict, the runs in columns, their sparklines and the summary. */
#ifndef TUI_VIEWS_COMPARE_DRAW_H
#define TUI_VIEWS_COMPARE_DRAW_H

#include "tui/state/context.h"

/* What is picked out, and how it is shown. */
struct compare_display {
    int selected, variable;
    bool errors; /* in place of the values */
    long top;
};

/* Drawing scrolls the display, and a later click selects in it, so it must outlive the frame. */
void compare_draw(struct compare_display *display, const struct context *context,
                  struct comparison *comparison, struct area area);

#endif
