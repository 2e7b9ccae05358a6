/* The keys that jump between peaks and troughs, which may first have to be found. */
#ifndef TUI_ACTIONS_PEAK_JUMP_H
#define TUI_ACTIONS_PEAK_JUMP_H

#include "tui/state/context.h"

/* Makes the jumps that the session has pending, once the peaks are known. `series` is as in
 * model_series. */
void peak_jump_follow(struct context *context, int series);

#endif
