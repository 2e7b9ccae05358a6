#include "language/split/line_scan.h"

#include <string.h>

#include "base/spelling.h"

struct span line_span(const struct line_scan *scan, size_t first, size_t last)
{
    while (first < last && scan->glyphs[first].code == ' ')
        first++;
    while (last > first && scan->glyphs[last - 1].code == ' ')
        last--;
    struct span span = {scan->glyphs[first].start, scan->glyphs[last].start};
    if (last > first && scan->glyphs[last - 1].end > span.end)
        span.end = scan->glyphs[last - 1].end;
    return text_trim(scan->text, span);
}

const char *line_keep(const struct line_scan *scan, struct span span)
{
    return arena_text(scan->arena, scan->text + span.start, span.end - span.start);
}

struct statement *line_add_statement(struct line_scan *scan, enum statement_kind kind)
{
    struct statements *out = scan->out;
    out->items = memory_grow(out->items, (size_t)out->count, sizeof *out->items);
    out->items[out->count] =
        (struct statement){.kind = kind, .section = scan->section, .symbol = -1};
    return &out->items[out->count++];
}

size_t line_skip_spaces(const struct line_scan *scan, size_t at)
{
    while (scan->glyphs[at].code == ' ')
        at++;
    return at;
}

bool line_has_word(const struct line_scan *scan, size_t at, const char *word)
{
    for (; *word; word++, at++) {
        if (text_lower(scan->glyphs[at].code) != (uint32_t)*word)
            return false;
    }
    return !normalize_is_word(scan->glyphs[at].code);
}

bool line_opens_comment_in_text(const struct glyph *at)
{
    return at[0].code == '#' && at[-1].code == ' ' && (at[1].code == ' ' || !at[1].code);
}

bool line_is_separator(const struct glyph *at)
{
    return at->code == ';' ||
           (at->code == ',' && !(glyph_is_digit(at[-1].code) && glyph_is_digit(at[1].code)));
}

bool line_is_assignment(const struct glyph *at)
{
    if (at->code == ':')
        return true;
    uint32_t before = at[-1].code;
    return at->code == '=' && at[1].code != '=' && !(before < 0x80 && strchr("<>!~=", (int)before));
}

size_t line_find_stop(const struct line_scan *scan, size_t from)
{
    int depth = glyph_bracket(scan->glyphs[from].code);
    for (size_t i = from + 1; i < scan->count; i++) {
        const struct glyph *at = scan->glyphs + i;
        depth += glyph_bracket(at->code);
        if (at->code == '#' || (depth <= 0 && (line_is_separator(at) || line_is_assignment(at))))
            return i;
    }
    return scan->count;
}

size_t line_word_before(const struct line_scan *scan, size_t limit, size_t at)
{
    while (at > limit && scan->glyphs[at - 1].code == ' ')
        at--;
    for (int depth = 0; at > limit && (depth < 0 || scan->glyphs[at - 1].code != ' '); at--)
        depth += glyph_bracket(scan->glyphs[at - 1].code);
    return at;
}

bool line_starts_name(const struct line_scan *scan, size_t at)
{
    return glyph_is_letter(scan->glyphs[at].code) ||
           normalize_concentration_length(scan->glyphs + at);
}

bool line_is_joining_word(const struct line_scan *scan, size_t at)
{
    static const char *const words[] = {"and", "with", "where"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        size_t length = strlen(words[i]);
        if (line_has_word(scan, at, words[i]) && scan->glyphs[at + length].code == ' ')
            return line_starts_name(scan, line_skip_spaces(scan, at + length));
    }
    return false;
}

size_t line_skip_name_and_equals(const struct line_scan *scan, size_t at)
{
    size_t end = at = line_skip_spaces(scan, at);
    while (normalize_is_word(scan->glyphs[end].code))
        end++;
    size_t sign = line_skip_spaces(scan, end);
    bool found = end > at && glyph_is_letter(scan->glyphs[at].code) &&
                 scan->glyphs[sign].code == '=' && line_is_assignment(scan->glyphs + sign);
    return found ? sign + 1 : at;
}
