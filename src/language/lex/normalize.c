#include "language/lex/normalize.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"

static const struct {
    const uint_least32_t *typed;
    const uint_least32_t *normal;
} spellings[] = {
    {U"−–—‐‑‒﹣", U"-"},
    {U"·⋅∙•∗✕⨯", U"×"},
    {U"÷∕⁄", U"/"},
    {U"′’‘´`ʹʼ", U"'"},
    {U"″”\"ʺ", U"''"},
    {U"‴", U"'''"},
    {U"ˆ", U"^"},
    {U"≤⩽", U"<="},
    {U"≥⩾", U">="},
    {U"≠", U"!="},
    {U"≔", U"="},
    {U"˚", U"°"},
    {U"℃", U"°C"},
    {U"℉", U"°F"},
    {U"µ", U"μ"},
    {U"∆", U"Δ"},
    {U"ϵ", U"ε"},
    {U"ϕ", U"φ"},
    {U"ℎ", U"h"},
    {U"ℯⅇ", U"e"},
    {U"ⅆ", U"d"},
    {U"ℓ", U"l"},
    {U"ﬁ", U"fi"},
    {U"ﬂ", U"fl"},
    {U"½", U"(1/2)"},
    {U"⅓", U"(1/3)"},
    {U"⅔", U"(2/3)"},
    {U"¼", U"(1/4)"},
    {U"¾", U"(3/4)"},
    {U"ẋ", U"x'"},
    {U"ẏ", U"y'"},
    {U"ẍ", U"x''"},
    {U"ÿ", U"y''"},
    {U"Ḟ", U"F'"},
    {U"Ṅ", U"N'"},
    {U"Ṗ", U"P'"},
    {U"Ṙ", U"R'"},
    {U"Ṡ", U"S'"},
    /* Invisible: joiners, direction marks, the soft hyphen, a byte-order mark, DOS's end of file.
     */
    {U"\u200B\u200C\u200D\u200E\u200F\u2060\u2061\uFEFF\u00AD\x1A", U""},
    {U"\u2062", U" "},
};

static const uint_least32_t raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵏᵐᵖʳˢᵗˣʸ";
static const uint_least32_t raised_plain[] = U"0123456789+-()niabckmprstxy";
static const uint_least32_t lowered[] = U"₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
static const uint_least32_t lowered_plain[] = U"0123456789aehijklmnoprstuvx";

static int position_in(const uint_least32_t *set, uint32_t code)
{
    for (int i = 0; set[i]; i++) {
        if (set[i] == code)
            return i;
    }
    return -1;
}

/* Full-width forms, and the bold and italic alphabets in which word processors set equations. */
static uint32_t plain_form(uint32_t code)
{
    if (code >= 0xFF01 && code <= 0xFF5E)
        return code - 0xFF01 + '!';
    if (code >= 0x1D400 && code <= 0x1D6A3) {
        uint32_t letter = (code - 0x1D400) % 52;
        return letter < 26 ? 'A' + letter : 'a' + letter - 26;
    }
    if (code >= 0x1D6A8 && code <= 0x1D7C9) {
        /* Each Greek alphabet is 25 capitals, nabla, 25 small letters and 7 variants. */
        uint32_t letter = (code - 0x1D6A8) % 58;
        if (letter < 25)
            return U'Α' + letter;
        if (letter < 51)
            return U'α' + letter - 26;
        return U"∂εθκφρπ"[letter - 51];
    }
    return text_is_space(code) ? ' ' : code;
}

void glyphs_add(struct glyphs *glyphs, uint32_t code, struct span from)
{
    glyphs->items = memory_grow(glyphs->items, glyphs->count, sizeof *glyphs->items);
    glyphs->items[glyphs->count++] = (struct glyph){code, (uint32_t)from.start, (uint32_t)from.end};
}

static void add_all(struct glyphs *glyphs, const uint_least32_t *codes, struct span from)
{
    for (; *codes; codes++)
        glyphs_add(glyphs, *codes, from);
}

static void add_normalized(struct glyphs *glyphs, uint32_t code, uint32_t following,
                           struct span from)
{
    bool usual = code >= ' ' && code < 0x80 && code != '`' && code != '"';
    for (size_t i = 0; !usual && i < COUNT_OF(spellings); i++) {
        if (position_in(spellings[i].typed, code) >= 0) {
            add_all(glyphs, spellings[i].normal, from);
            return;
        }
    }
    /* Newton's dots, unless they are an accent inside a word. */
    if ((code == 0x307 || code == 0x308) && !glyph_is_letter(following))
        add_all(glyphs, code == 0x307 ? U"'" : U"''", from);
    else
        glyphs_add(glyphs, plain_form(code), from);
}

struct glyphs normalize_text(const char *text, struct span span)
{
    struct glyphs glyphs = {0};
    uint32_t previous = 0;
    for (size_t at = span.start; at < span.end;) {
        struct span from = {at, at};
        uint32_t code = text_next(text, &from.end);
        size_t beyond = at = from.end;
        uint32_t following = at < span.end ? text_next(text, &beyond) : 0;
        int up = code < 0x80 ? -1 : position_in(raised, code);
        int down = code < 0x80 ? -1 : position_in(lowered, code);
        if (up >= 0) {
            if (position_in(raised, previous) < 0)
                add_all(&glyphs, U"^(", from);
            glyphs_add(&glyphs, raised_plain[up], from);
            if (position_in(raised, following) < 0)
                glyphs_add(&glyphs, ')', from);
        } else if (down >= 0) {
            if (position_in(lowered, previous) < 0)
                glyphs_add(&glyphs, GLYPH_SUBSCRIPT, from);
            glyphs_add(&glyphs, lowered_plain[down], from);
        } else {
            add_normalized(&glyphs, code, following, from);
        }
        previous = code;
    }
    glyphs_add(&glyphs, 0, (struct span){span.end, span.end});
    glyphs.count--;
    return glyphs;
}

void glyphs_free(struct glyphs *glyphs)
{
    free(glyphs->items);
}

/* The range is that of the combining accents. */
bool normalize_is_word(uint32_t code)
{
    return glyph_is_letter(code) || glyph_is_digit(code) || code == GLYPH_SUBSCRIPT ||
           (code >= 0x300 && code < 0x370);
}

size_t normalize_concentration_length(const struct glyph *at)
{
    if (at[0].code != '[' || !glyph_is_letter(at[1].code))
        return 0;
    size_t close = 1;
    while (normalize_is_word(at[close].code))
        close++;
    return at[close].code == ']' ? close + 1 : 0;
}

void normalize_concentrations(struct glyphs *glyphs)
{
    struct glyph *items = glyphs->items;
    size_t kept = 0;
    for (size_t at = 0; at <= glyphs->count; at++) {
        size_t length = normalize_concentration_length(items + at);
        if (length) {
            struct glyph *close = items + at + length - 1;
            items[at].code = ' ';
            items[at + 1].start = items[at].start;
            close[-1].end = close->end;
            bool joins = close[1].code == '_' || close[1].code == GLYPH_SUBSCRIPT ||
                         (close[1].code == '0' && !glyph_is_digit(close[2].code));
            close->code = joins ? 0 : ' ';
        }
        if (items[at].code || at == glyphs->count)
            items[kept++] = items[at];
    }
    glyphs->count = kept - 1;
}

const char *normalize_loosely(const char *text, struct arena *arena)
{
    struct glyphs glyphs = normalize_text(text, (struct span){0, strlen(text)});
    struct buffer loose = {0};
    for (size_t i = 0; i < glyphs.count; i++) {
        uint32_t code = glyphs.items[i].code;
        if (code != ' ' && code != '_' && code != GLYPH_SUBSCRIPT && !glyph_bracket(code))
            text_add_code(&loose, text_lower(code));
    }
    glyphs_free(&glyphs);
    return arena_take(arena, &loose);
}
