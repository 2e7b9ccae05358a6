/* Scrolls through text, for the help and the analysis. Lines that do not start with a space are
 * headings. The text is borrowed for one frame. */
#ifndef TUI_PANES_PAGER_H
#define TUI_PANES_PAGER_H

#include "tui/state/context.h"

struct pager {
    long top, last_top;
};

void pager_draw(const struct context *context, struct pager *pager, struct area area,
                const struct lines *text);
/* A view's `act`, whose state is a pager. False if the action is not one that scrolls. */
bool pager_act(void *state, struct context *context, enum action action);

#endif
