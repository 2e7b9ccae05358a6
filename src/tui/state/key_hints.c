#include "tui/state/key_hints.h"

#include <string.h>

#include "base/text.h"
#include "tui/terminal/keys.h"

static const struct {
    uint32_t key;
    const char *name;
} named_keys[] = {
    {PRESS_UP, "↑"},        {PRESS_DOWN, "↓"},     {PRESS_LEFT, "←"},         {PRESS_RIGHT, "→"},
    {PRESS_ENTER, "Enter"}, {PRESS_ESCAPE, "Esc"}, {PRESS_TAB, "Tab"},        {' ', "Space"},
    {PRESS_END, "End"},     {PRESS_HELP, "F1"},    {PRESS_PAGE_DOWN, "PgDn"},
};

void key_hints_add_name(uint32_t key, struct buffer *out)
{
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        if (named_keys[i].key == key) {
            buffer_add(out, named_keys[i].name);
            return;
        }
    }
    if (key < ' ')
        buffer_format(out, "^%c", (int)key + '@');
    else
        text_add_code(out, key);
}

/* Reads the name at *at, and moves past it. */
static uint32_t read_name(const char *names, size_t *at)
{
    for (size_t i = 0; i < COUNT_OF(named_keys); i++) {
        size_t length = strlen(named_keys[i].name);
        if (strncmp(names + *at, named_keys[i].name, length) == 0) {
            *at += length;
            return named_keys[i].key;
        }
    }
    uint32_t key = text_next(names, at);
    return key == '^' && names[*at] ? PRESS_CONTROL(text_next(names, at)) : key;
}

uint32_t key_hints_first(const char *names)
{
    size_t at = 0;
    return read_name(names, &at);
}

void key_hints_mark(const struct context *context, struct area area, uint32_t key,
                    enum key_taker taker)
{
    layout_add_target(context->layout,
                      (struct click_target){.area = area, .key = key, .taker = taker});
}

static int width_of_start(const struct context *context, const char *text, size_t length)
{
    struct buffer start = {0};
    buffer_add_bytes(&start, text, length);
    int width = screen_width(context->terminal, buffer_text(&start));
    buffer_free(&start);
    return width;
}

void key_hints_mark_names(const struct context *context, int y, int x, const char *names,
                          enum key_taker taker)
{
    for (size_t at = 0; names[at]; at += strspn(names + at, "/ ")) {
        int left = width_of_start(context, names, at);
        uint32_t key = read_name(names, &at);
        int right = width_of_start(context, names, at);
        key_hints_mark(context, (struct area){y, x + left, 1, right - left}, key, taker);
    }
}

/* Where the word last stands by itself, or NULL. */
static const char *last_mention(const char *text, const char *word)
{
    const char *last = NULL;
    for (const char *at = text; (at = strstr(at, word)); at++) {
        char after = at[strlen(word)];
        if ((at == text || strchr(" (/", at[-1])) && (!after || strchr(" ,.;)/", after)))
            last = at;
    }
    return last;
}

/* A clause ends at punctuation, or at a gap of two spaces. */
static size_t clause_length(const char *text)
{
    size_t length = strcspn(text, ",.;()/");
    const char *gap = strstr(text, "  ");
    return gap && gap < text + length ? (size_t)(gap - text) : length;
}

/* A paragraph as it was drawn. */
struct prose {
    struct area area;
    struct lines rows;
    struct buffer joined; /* the rows, with a space after each */
    enum key_taker taker;
};

static void mark_clause(const struct context *context, const struct prose *prose,
                        struct span clause, const char *names)
{
    size_t first_end = 0, row_start = 0;
    uint32_t key = read_name(names, &first_end);
    for (int i = 0; i < (int)prose->rows.count && i < prose->area.height; i++) {
        const char *row = prose->rows.items[i];
        size_t row_end = row_start + strlen(row);
        size_t start = clause.start > row_start ? clause.start : row_start;
        size_t end = clause.end < row_end ? clause.end : row_end;
        if (start < end) {
            int y = prose->area.y + i;
            int x = prose->area.x + width_of_start(context, row, start - row_start);
            int width = width_of_start(context, prose->joined.data + start, end - start);
            /* The words after several keys belong to none of them. */
            if (!names[first_end])
                key_hints_mark(context, (struct area){y, x, 1, width}, key, prose->taker);
            else if (start == clause.start)
                key_hints_mark_names(context, y, x, names, prose->taker);
        }
        row_start = row_end + 1;
    }
}

static void mark_mention(const struct context *context, const struct prose *prose,
                         const char *names)
{
    const char *text = buffer_text(&prose->joined);
    const char *mention = last_mention(text, screen_form(context->terminal, names));
    if (!mention)
        return;
    size_t start = (size_t)(mention - text);
    mark_clause(context, prose, (struct span){start, start + clause_length(mention)}, names);
}

void key_hints_mark_prose(const struct context *context, struct area area, const char *text,
                          const char *names, enum key_taker taker)
{
    struct prose prose = {.area = area, .taker = taker};
    struct buffer word = {0};
    screen_wrap(context->terminal, text, area.width, "", &prose.rows);
    for (size_t i = 0; i < prose.rows.count; i++)
        buffer_format(&prose.joined, "%s ", prose.rows.items[i]);
    for (const char *at = names; *at; at += word.length + strspn(at + word.length, " ")) {
        buffer_cut(&word, 0);
        buffer_add_bytes(&word, at, strcspn(at, " "));
        mark_mention(context, &prose, buffer_text(&word));
    }
    buffer_free(&word);
    buffer_free(&prose.joined);
    lines_free(&prose.rows);
}
