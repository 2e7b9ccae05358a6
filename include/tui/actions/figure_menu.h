/* The figures that the plot view steps through, and keeping a new one in the model's text. These
 * are plain values, which hold for the model that they were made for. */
#ifndef TUI_ACTIONS_FIGURE_MENU_H
#define TUI_ACTIONS_FIGURE_MENU_H

#include "figure/plots/plot_choice.h"
#include "language/symbols/plot_setting.h"
#include "tui/state/context.h"

struct listed_figure {
    struct plot_columns columns;
    bool has_field; /* it is drawn over the equations' field, with its layers */
};

struct figure_menu {
    struct listed_figure items[PLOT_MOST_SETTINGS + 2];
    int count;
    int phase; /* the place of the first with a field */
};

/* The model's own, and then the variables against time and the phase plane, if it lacks those. */
struct figure_menu figure_menu_of(const struct session *session);
struct listed_figure listed_figure_of(const struct model *model,
                                      const struct plot_columns *columns);
/* Its place, or -1. */
int figure_menu_find(const struct figure_menu *menu, const struct plot_columns *columns);
/* "R, F" or "y against x", as a plot setting has it. */
void figure_menu_add_words(const struct model *model, const struct plot_columns *columns,
                           struct buffer *out);
/* Makes it the case's first plot setting, unless it has that one, in a change that can be undone.
 */
bool figure_menu_keep(struct context *context, const struct plot_columns *columns,
                      struct error *error);

#endif
