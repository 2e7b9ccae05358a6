/* The usual line-editing keys, on text with a caret. The prompt and the model editor share them.
 * A field starts as {0}, and owns its text. */
#ifndef TUI_PROMPT_TEXT_FIELD_H
#define TUI_PROMPT_TEXT_FIELD_H

#include "tui/terminal/keys.h"
#include "tui/terminal/terminal.h"

struct text_field {
    struct buffer text;
    size_t caret;
    struct buffer killed; /* by Ctrl-K, Ctrl-U or Ctrl-W, for Ctrl-Y */
};

bool key_is_text(const struct key *key);
/* False if it is not an editing key. With a NULL `line_end`, the text stays on one line. */
bool text_field_key(struct text_field *field, const struct key *key, const char *line_end);
void text_field_set(struct text_field *field, const char *text);
void text_field_free(struct text_field *field);

/* The columns that part of a text takes on screen. */
int text_field_width(struct terminal *terminal, const char *text, struct span span);
/* The last place in the line that is at most `column` columns in. */
size_t text_field_offset_at(struct terminal *terminal, const char *text, struct span line,
                            int column);

#endif
