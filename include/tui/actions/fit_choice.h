/* What the user has chosen to fit, and its list on screen. Ticks go by name, so they outlast edits
 * to the model. It starts as {0}, with just the parameters that are plain numbers ticked. */
#ifndef TUI_ACTIONS_FIT_CHOICE_H
#define TUI_ACTIONS_FIT_CHOICE_H

#include "tui/state/context.h"

struct fit_choice {
    struct lines switched; /* the names that are not as they start */
    bool as_tabulated;
    long selected, top;
};

void fit_choice_draw(struct fit_choice *choice, const struct context *context, struct area area);
/* False if the action is not one of moving, ticking, or choosing the target. */
bool fit_choice_act(struct fit_choice *choice, struct context *context, enum action action);
/* Sets the worker going. False, after saying why, if the ticks allow no fit. */
bool fit_choice_start(const struct fit_choice *choice, struct context *context);
void fit_choice_free(struct fit_choice *choice);

#endif
