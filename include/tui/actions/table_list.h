/* The list from which one of a workbook's tables is chosen, by the arrows, a click or its number.
 * It stands above the prompt, which owns it. */
#ifndef TUI_ACTIONS_TABLE_LIST_H
#define TUI_ACTIONS_TABLE_LIST_H

#include "tui/state/context.h"

typedef void table_chosen(struct context *context, int index);

void table_list_open(struct context *context, table_chosen *chosen);

#endif
