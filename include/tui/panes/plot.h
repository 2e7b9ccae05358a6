/* Draws any figure in an area of the terminal: its legend, its titles and its panels. */
#ifndef TUI_PANES_PLOT_H
#define TUI_PANES_PLOT_H

#include "report/characters/figure_text.h"
#include "tui/terminal/screen.h"

/* How many panels can be read in an area; at least one. */
int plot_most_panels(struct area area);
/* Unless `insides` is NULL, it gets the area within the axes of each panel. */
void plot_draw(struct terminal *terminal, const struct figure *figure, struct area area,
               struct area *insides);

#endif
