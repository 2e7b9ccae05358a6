#include "report/drawing/browser/line_breaking.h"

#include "base/text.h"

/* The classes of Unicode's line breaking algorithm (UAX #14) that our fonts' scripts need, with its
 * names. Some that differ little are merged. */
enum break_class {
    BREAK_LETTER,    /* AL */
    BREAK_DIGIT,     /* NU */
    BREAK_SPACE,     /* SP */
    BREAK_GLUE,      /* GL, WJ */
    BREAK_OPEN,      /* OP */
    BREAK_CLOSE,     /* CP, IS */
    BREAK_END,       /* CL, EX */
    BREAK_SLASH,     /* SY */
    BREAK_HYPHEN,    /* HY */
    BREAK_AFTER,     /* BA, IN, ZW */
    BREAK_EITHER,    /* B2 */
    BREAK_QUOTATION, /* QU */
};

static enum break_class class_of(uint32_t code)
{
    static const uint_least32_t *const members[] = {
        [BREAK_DIGIT] = U"0123456789",
        [BREAK_SPACE] = U" ",
        [BREAK_GLUE] = U"\u00A0\u2007\u2011\u202F\u2060\uFEFF",
        [BREAK_OPEN] = U"([{¡¿„‚",
        [BREAK_CLOSE] = U")],.:;⁄",
        [BREAK_END] = U"}!?",
        [BREAK_SLASH] = U"/",
        [BREAK_HYPHEN] = U"-",
        [BREAK_AFTER] = U"|‐‒–…\u00AD\u200B",
        [BREAK_EITHER] = U"—",
        [BREAK_QUOTATION] = U"\"'«»‘’“”‹›",
    };
    for (enum break_class class = BREAK_DIGIT; class < COUNT_OF(members); class ++) {
        for (const uint_least32_t *member = members[class]; *member; member++) {
            if (*member == code)
                return class;
        }
    }
    return text_is_space(code) ? BREAK_AFTER : BREAK_LETTER;
}

/* `before` is the last that is not a space, and `spaced` says whether spaces follow it. */
static bool may_break(enum break_class before, bool spaced, enum break_class after)
{
    if (after == BREAK_SPACE || after == BREAK_CLOSE || after == BREAK_END ||
        after == BREAK_SLASH || before == BREAK_OPEN)
        return false;
    if (spaced)
        return before != BREAK_QUOTATION || after != BREAK_OPEN;
    if (before == BREAK_GLUE || before == BREAK_QUOTATION || after == BREAK_GLUE ||
        after == BREAK_QUOTATION || after == BREAK_HYPHEN || after == BREAK_AFTER)
        return false;
    if (before == BREAK_HYPHEN || before == BREAK_SLASH)
        return after != BREAK_DIGIT;
    if (before == BREAK_EITHER || after == BREAK_EITHER)
        return before != after;
    return before == BREAK_AFTER || before == BREAK_END ||
           (before == BREAK_CLOSE && after == BREAK_OPEN);
}

/* The letters of as many clusters as fit. */
static size_t fitting_count(struct letters letters, double width)
{
    size_t count = 0;
    for (double used = 0; count < letters.count; count = letters_cluster_end(letters, count)) {
        used += letters.items[count].advance;
        if (used > width)
            break;
    }
    return count;
}

/* The last place, up to `most`, where a line may end; 0 if there is none. */
static size_t last_break(struct letters letters, size_t most)
{
    size_t found = 0;
    enum break_class before = BREAK_LETTER;
    bool spaced = false;
    for (size_t i = 0; i <= most; i++) {
        enum break_class class = class_of(letters.items[i].code);
        bool attached = letters.items[i].attached;
        /* An accent leaves its letter's class as it is. */
        if (attached && class == BREAK_LETTER)
            continue;
        if (!attached && may_break(before, spaced, class))
            found = i;
        spaced = class == BREAK_SPACE;
        if (!spaced)
            before = class;
    }
    return found;
}

static struct letters take(struct letters *rest, size_t count)
{
    struct letters taken = {rest->items, count};
    *rest = (struct letters){rest->items + count, rest->count - count};
    return taken;
}

struct letters line_take(struct letters *rest, double width)
{
    size_t most = fitting_count(*rest, width);
    if (most == rest->count)
        return take(rest, most);
    /* Spaces may hang beyond the end, and every line has one cluster at least. */
    while (most < rest->count && (most == 0 || rest->items[most].code == ' '))
        most = letters_cluster_end(*rest, most);
    size_t end = most < rest->count ? last_break(*rest, most) : 0;
    struct letters line = take(rest, end ? end : most);
    while (line.count && line.items[line.count - 1].code == ' ')
        line.count--;
    return line;
}

struct letters line_take_last(struct letters *rest, double width, bool from_right)
{
    struct letters line = take(rest, rest->count);
    if (fitting_count(line, width) == line.count)
        return line;
    const struct letter *first = line.items;
    struct letter ellipsis = {.code = U'…',
                              .bold = first->bold,
                              .size = first->size,
                              .glyph = fonts_find(U'…', first->bold),
                              .level = from_right ? 1 : 0};
    ellipsis.advance = ellipsis.size * glyph_advance(ellipsis.glyph);
    line.count = fitting_count(line, width - ellipsis.advance);
    line.items[line.count++] = ellipsis;
    return line;
}
