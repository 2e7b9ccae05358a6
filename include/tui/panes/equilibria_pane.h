/* The equilibria under the values, on a wide terminal. They come from the result cache, which drops
 * them at every change, so they are never those of other values. */
#ifndef TUI_PANES_EQUILIBRIA_PANE_H
#define TUI_PANES_EQUILIBRIA_PANE_H

#include "tui/state/context.h"

void equilibria_pane_prepare(struct context *context);
void equilibria_pane_draw(const struct context *context, struct area area);

#endif
