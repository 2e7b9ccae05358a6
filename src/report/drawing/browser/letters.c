#include "report/drawing/browser/letters.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum tag { TAG_ITALIC, TAG_SUBSCRIPT, TAG_SUPERSCRIPT, TAG_NONE };

static const struct {
    const char *open, *close;
} tags[] = {
    [TAG_ITALIC] = {"<i>", "</i>"},
    [TAG_SUBSCRIPT] = {"<sub>", "</sub>"},
    [TAG_SUPERSCRIPT] = {"<sup>", "</sup>"},
};

struct reader {
    const char *text;
    size_t at;
    struct letters letters;
};

static void add(struct reader *self, struct letter style, uint32_t code)
{
    style.code = code;
    self->letters.items[self->letters.count++] = style;
}

static bool skip(struct reader *self, const char *word)
{
    size_t length = strlen(word);
    bool found = strncmp(self->text + self->at, word, length) == 0;
    self->at += found ? length : 0;
    return found;
}

/* 0 if it is malformed. */
static uint32_t read_character(struct reader *self)
{
    if (self->text[self->at] != '&')
        return text_next(self->text, &self->at);
    if (skip(self, "&lt;"))
        return '<';
    if (!skip(self, "&#"))
        return 0;
    int base = skip(self, "x") ? 16 : 10;
    char *end;
    uint32_t code = (uint32_t)strtoul(self->text + self->at, &end, base);
    self->at = (size_t)(end - self->text);
    return skip(self, ";") ? code : 0;
}

static enum tag read_opening(struct reader *self)
{
    enum tag tag = 0;
    while (tag < TAG_NONE && !skip(self, tags[tag].open))
        tag++;
    return tag;
}

static struct letter style_within(const struct reader *self, enum tag tag, struct letter style)
{
    if (tag == TAG_ITALIC) {
        style.italic = true;
        return style;
    }
    /* As in Pango, a script is shifted in proportion to the letter before it. */
    const struct letters *letters = &self->letters;
    double size = letters->count ? letters->items[letters->count - 1].size : style.size;
    struct font_metrics metrics = fonts_metrics();
    style.rise +=
        size * (tag == TAG_SUBSCRIPT ? -metrics.subscript_drop : metrics.superscript_rise);
    style.size *= metrics.script_size;
    return style;
}

/* content = {character | opening content closing}. Stops before a tag that opens nothing. */
static bool read_content(struct reader *self, struct letter style)
{
    while (self->text[self->at]) {
        if (self->text[self->at] != '<') {
            uint32_t code = read_character(self);
            if (!code)
                return false;
            add(self, style, code);
            continue;
        }
        enum tag tag = read_opening(self);
        if (tag == TAG_NONE)
            break;
        if (!read_content(self, style_within(self, tag, style)) || !skip(self, tags[tag].close))
            return false;
    }
    return true;
}

struct letters letters_read(const char *text, bool markup, struct letter plain)
{
    struct reader self = {.text = text,
                          .letters.items = memory_alloc(strlen(text) + 1, sizeof(struct letter))};
    if (markup && read_content(&self, plain) && !text[self.at])
        return self.letters;
    self.letters.count = 0;
    for (size_t at = 0; text[at];)
        add(&self, plain, text_next(text, &at));
    return self.letters;
}

size_t letters_cluster_end(struct letters letters, size_t start)
{
    size_t end = start + 1;
    while (end < letters.count && letters.items[end].attached)
        end++;
    return end;
}

double letters_width(struct letters letters)
{
    double width = 0;
    for (size_t i = 0; i < letters.count; i++)
        width += letters.items[i].advance;
    return width;
}
