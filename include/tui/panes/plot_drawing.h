/* Draws what the plot view shows. Columns that the run on screen has traced are drawn at once from
 * that, with the cursor's values; any other figure is made by the worker. */
#ifndef TUI_PANES_PLOT_DRAWING_H
#define TUI_PANES_PLOT_DRAWING_H

#include "tui/state/context.h"

/* What drawing leaves for the next key or click. */
struct plot_record {
    enum scaling scaling; /* never automatic */
    struct range span;    /* of time */
};

void plot_drawing_prepare(const struct shown_plot *shown, struct context *context);
/* A click reads the record, so it must outlive the frame. */
void plot_drawing_draw(const struct shown_plot *shown, const struct context *context,
                       struct area area, struct plot_record *record);

#endif
