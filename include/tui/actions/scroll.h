/* Moving through rows: those of any list, and those of the run on screen. */
#ifndef TUI_ACTIONS_SCROLL_H
#define TUI_ACTIONS_SCROLL_H

#include "tui/state/context.h"

/* Moves `top` just enough to show `row` among `shown` of `count` rows. */
long scroll_to_show(long top, long row, long shown, long count);
/* Moves `row` among `count` rows as the action says; false if it is not one that moves. */
bool scroll_target(const struct context *context, enum action action, long count, long *row);
/* The same for the table's cursor, along time. */
bool scroll_cursor(struct context *context, enum action action);
/* Makes a click in the area go to the time that lies there. */
void scroll_add_time_axis(const struct context *context, struct area area, struct range times);
void scroll_ask_for_time(struct context *context);
/* To the next row that has an observation, or the one before. */
void scroll_to_observation(struct context *context, bool forwards);

#endif
