/* The list from which a method is chosen, by the arrows, a click or its name. It stands above the
 * prompt, which owns it. */
#ifndef TUI_ACTIONS_METHOD_LIST_H
#define TUI_ACTIONS_METHOD_LIST_H

#include "tui/state/context.h"

/* Returning false keeps the list open, with the error under it. */
typedef bool method_chosen(struct context *context, void *data, const struct method *method,
                           struct error *error);

/* `data` is borrowed. */
void method_list_open(struct context *context, const char *label, const struct method *selected,
                      method_chosen *chosen, void *data);

#endif
