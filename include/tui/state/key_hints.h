/* Keys as the screen names them, and making those names stand for their keys under a click. */
#ifndef TUI_STATE_KEY_HINTS_H
#define TUI_STATE_KEY_HINTS_H

#include "tui/state/context.h"

/* As a hint shows it: x, Enter, ↑ or ^S. */
void key_hints_add_name(uint32_t key, struct buffer *out);
/* The first key in a row of names, such as "+/-", "↑↓" or "^U/^K". */
uint32_t key_hints_first(const char *names);

void key_hints_mark(const struct context *context, struct area area, uint32_t key,
                    enum key_taker taker);
/* Marks each key in a row of names that was drawn at that place. */
void key_hints_mark_names(const struct context *context, int y, int x, const char *names,
                          enum key_taker taker);
/* For text that screen_paragraph drew in the area: marks each of the space-separated `names`, with
 * the rest of its clause, as in "Esc goes back". Only the last mention of a name counts, since a
 * question may open with a file's name. */
void key_hints_mark_prose(const struct context *context, struct area area, const char *text,
                          const char *names, enum key_taker taker);

#endif
