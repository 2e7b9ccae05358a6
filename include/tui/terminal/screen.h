/* Drawing text on the terminal. All of it is made safe first, so none can carry a control sequence.
 */
#ifndef TUI_TERMINAL_SCREEN_H
#define TUI_TERMINAL_SCREEN_H

#include "base/area.h"
#include "tui/terminal/terminal.h"

void screen_begin(struct terminal *terminal);
void screen_end(struct terminal *terminal);
/* Draws any text safely, cut to `width` with an ellipsis; returns the columns used. */
int screen_put(struct terminal *terminal, int y, int x, int width, enum ink ink, const char *text);
/* The same, ending at column x + width. */
void screen_put_right(struct terminal *terminal, int y, int x, int width, enum ink ink,
                      const char *text);
void screen_fill(struct terminal *terminal, struct area area, enum ink ink, const char *glyph);
/* Text as it will be drawn; valid until the next call on the terminal. */
const char *screen_form(struct terminal *terminal, const char *text);
int screen_width(struct terminal *terminal, const char *text);
void screen_wrap(struct terminal *terminal, const char *text, int width, const char *indent,
                 struct lines *out);
/* Wraps text into the area, and returns the rows that it took. */
int screen_paragraph(struct terminal *terminal, struct area area, enum ink ink, const char *text);
/* The rows that it would take. */
int screen_paragraph_rows(struct terminal *terminal, int width, const char *text);
/* Draws it between margins, in at most so many rows, which it takes from the bottom of the area.
 * Returns where the paragraph is. */
struct area screen_footnote(struct terminal *terminal, struct area *area, int most_rows,
                            enum ink ink, const char *text);
void screen_rule(struct terminal *terminal, struct area line);
/* One of two spellings, for UTF-8 or for ASCII. */
const char *screen_glyph(const struct terminal *terminal, const char *unicode, const char *ascii);
enum ink ink_of_series(int series);

#endif
