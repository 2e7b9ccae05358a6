#include "tui/prompt/text_field.h"

#include <string.h>

#include "language/lex/normalize.h"
#include "tui/terminal/screen.h"

bool key_is_text(const struct key *key)
{
    return key->code == PRESS_PASTE || (key->code >= ' ' && key->code < PRESS_UP);
}

/* CR LF is one step, and an accent goes with its letter. */
static size_t step_left(const char *text, size_t at)
{
    for (size_t probe; at > 0;) {
        probe = at = text_previous(text, at);
        if (text_code_width(text_next(text, &probe)) > 0)
            break;
    }
    return at - (at > 0 && text[at] == '\n' && text[at - 1] == '\r');
}

static size_t step_right(const char *text, size_t at)
{
    if (!text[at] || text[at] == '\r' || text[at] == '\n')
        return text_after_line(text, (struct span){at, at});
    text_next(text, &at);
    for (size_t probe = at; text[at] && text_code_width(text_next(text, &probe)) == 0;)
        at = probe;
    return at;
}

static bool is_in_word(const char *text, size_t at)
{
    uint32_t code = text_next(text, &at);
    return normalize_is_word(code) || code == '.';
}

static size_t word_left(const char *text, size_t at)
{
    while (at > 0 && !is_in_word(text, step_left(text, at)))
        at = step_left(text, at);
    while (at > 0 && is_in_word(text, step_left(text, at)))
        at = step_left(text, at);
    return at;
}

static size_t word_right(const char *text, size_t at)
{
    while (text[at] && !is_in_word(text, at))
        at = step_right(text, at);
    while (text[at] && is_in_word(text, at))
        at = step_right(text, at);
    return at;
}

static void insert(struct text_field *field, const char *text, const char *line_end)
{
    struct buffer typed = {0};
    for (size_t at = 0; text[at];) {
        struct span line = text_line_at(text, at);
        buffer_add_bytes(&typed, text + line.start, line.end - line.start);
        at = text_after_line(text, line);
        if (at > line.end)
            buffer_add(&typed, line_end ? line_end : text[at] ? " " : "");
    }
    buffer_splice(&field->text, field->caret, field->caret, buffer_text(&typed));
    field->caret += typed.length;
    buffer_free(&typed);
}

static void erase_to(struct text_field *field, size_t other, bool keep)
{
    size_t start = other < field->caret ? other : field->caret, end = other + field->caret - start;
    if (keep && end > start) {
        buffer_cut(&field->killed, 0);
        buffer_add_bytes(&field->killed, field->text.data + start, end - start);
    }
    buffer_splice(&field->text, start, end, "");
    field->caret = start;
}

static bool move_caret(struct text_field *field, uint32_t code)
{
    const char *text = buffer_text(&field->text);
    if (code == PRESS_LEFT || code == PRESS_CONTROL('B'))
        field->caret = step_left(text, field->caret);
    else if (code == PRESS_RIGHT || code == PRESS_CONTROL('F'))
        field->caret = step_right(text, field->caret);
    else if (code == PRESS_HOME || code == PRESS_CONTROL('A'))
        field->caret = text_line_at(text, field->caret).start;
    else if (code == PRESS_END || code == PRESS_CONTROL('E'))
        field->caret = text_line_at(text, field->caret).end;
    else if (code == PRESS_WORD_LEFT || code == PRESS_WORD_RIGHT)
        field->caret = (code == PRESS_WORD_LEFT ? word_left : word_right)(text, field->caret);
    else
        return false;
    return true;
}

bool text_field_key(struct text_field *field, const struct key *key, const char *line_end)
{
    const char *text = buffer_text(&field->text);
    struct span line = text_line_at(text, field->caret);
    uint32_t code = key->code;
    if (code == PRESS_BACKSPACE) {
        erase_to(field, step_left(text, field->caret), false);
    } else if (code == PRESS_DELETE || code == PRESS_CONTROL('D')) {
        erase_to(field, step_right(text, field->caret), false);
    } else if (code == PRESS_CONTROL('K')) {
        erase_to(field, field->caret < line.end ? line.end : step_right(text, line.end), true);
    } else if (code == PRESS_CONTROL('U') || code == PRESS_CONTROL('W')) {
        erase_to(field, code == PRESS_CONTROL('U') ? line.start : word_left(text, field->caret),
                 true);
    } else if (code == PRESS_CONTROL('Y') || code == PRESS_PASTE) {
        insert(field, code == PRESS_PASTE ? key->text : buffer_text(&field->killed), line_end);
    } else if (key_is_text(key) || (code == PRESS_ENTER && line_end)) {
        struct buffer letter = {0};
        text_add_code(&letter, code);
        insert(field, buffer_text(&letter), line_end);
        buffer_free(&letter);
    } else {
        return move_caret(field, code);
    }
    return true;
}

void text_field_set(struct text_field *field, const char *text)
{
    buffer_cut(&field->text, 0);
    buffer_add(&field->text, text);
    field->caret = field->text.length;
}

void text_field_free(struct text_field *field)
{
    buffer_free(&field->text);
    buffer_free(&field->killed);
    field->caret = 0;
}

int text_field_width(struct terminal *terminal, const char *text, struct span span)
{
    struct buffer part = {0};
    buffer_add_bytes(&part, text + span.start, span.end - span.start);
    int width = screen_width(terminal, buffer_text(&part));
    buffer_free(&part);
    return width;
}

size_t text_field_offset_at(struct terminal *terminal, const char *text, struct span line,
                            int column)
{
    size_t at = line.start;
    while (at < line.end) {
        size_t next = step_right(text, at);
        column -= text_field_width(terminal, text, (struct span){at, next});
        if (column < 0)
            break;
        at = next;
    }
    return at;
}
