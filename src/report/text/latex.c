#include "report/text/latex.h"

#include <string.h>

#include "base/text.h"
#include "report/text/latex_symbols.h"

enum { MOST_ACCENTS = 4 };

static const char ascii_letters_and_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

static void add_ascii(struct buffer *out, char byte)
{
    static const char *const commands[128] = {
        ['\\'] = "\\textbackslash{}",
        ['~'] = "\\textasciitilde{}",
        ['^'] = "\\textasciicircum{}",
        ['<'] = "\\textless{}",
        ['>'] = "\\textgreater{}",
        ['|'] = "\\textbar{}",
        /* After the \\ that ends a row, these would be read as its options. */
        ['['] = "{[}",
        ['*'] = "{*}",
    };
    if (commands[(unsigned char)byte])
        buffer_add(out, commands[(unsigned char)byte]);
    else
        buffer_format(out, strchr("#$%&_{}", byte) ? "\\%c" : "%c", byte);
}

/* A soft hyphen, the joiners, and the selectors of a glyph's variant. */
static bool is_invisible(uint32_t code)
{
    return code == 0xAD || (code >= 0x200B && code <= 0x200D) || code == 0x2060 || code == 0xFE0E ||
           code == 0xFE0F || code == 0xFEFF;
}

static void add_character(struct buffer *out, uint32_t code)
{
    if (code < 128)
        add_ascii(out, (char)code);
    else if (latex_math_symbol(code))
        buffer_format(out, "\\ensuremath{%s}", latex_math_symbol(code));
    else if (latex_text_symbol(code))
        buffer_add(out, latex_text_symbol(code));
    else if (text_is_space(code))
        buffer_add_char(out, '~');
    else if (!is_invisible(code))
        text_add_code(out, code);
}

/* A character with the accents that must be put on it by commands, the innermost first. */
struct letter {
    uint32_t code;
    const struct latex_accent *accents[MOST_ACCENTS];
    int accent_count;
    bool needs_t1;
};

/* An accent may be part of the character, or follow it as a combining mark. */
static struct letter read_letter(const char *text, size_t *at)
{
    struct letter letter = {.code = text_next(text, at)};
    letter.needs_t1 = latex_needs_t1(letter.code);
    const struct latex_accent *outer = latex_take_accent(&letter.code);
    const struct latex_accent *inner = latex_take_accent(&letter.code);
    if (inner)
        letter.accents[letter.accent_count++] = inner;
    if (outer)
        letter.accents[letter.accent_count++] = outer;
    while (text[*at] && letter.accent_count < MOST_ACCENTS) {
        size_t next = *at;
        const struct latex_accent *accent = latex_accent_of_mark(text_next(text, &next));
        if (!accent)
            break;
        letter.accents[letter.accent_count++] = accent;
        letter.needs_t1 |= latex_needs_t1(accent->mark);
        *at = next;
    }
    /* TeX puts an accent above a single glyph only. So one below, which has no form in mathematics,
     * goes on last; and one above another needs T1, where ê is a single glyph. */
    if (letter.accent_count == 2 && !letter.accents[0]->in_math) {
        const struct latex_accent *below = letter.accents[0];
        letter.accents[0] = letter.accents[1];
        letter.accents[1] = below;
    }
    letter.needs_t1 |= letter.accent_count > (letter.code < 128 ? 1 : 0);
    return letter;
}

static bool is_set_in_math(const struct letter *letter)
{
    for (int i = 0; i < letter->accent_count; i++) {
        if (!letter->accents[i]->in_math)
            return false;
    }
    return latex_math_symbol(letter->code) != NULL;
}

static void add_letter(struct buffer *out, const struct letter *letter)
{
    bool in_math = is_set_in_math(letter);
    if (in_math)
        buffer_add(out, "\\ensuremath{");
    else if (letter->needs_t1)
        buffer_add(out, "{\\fontencoding{T1}\\selectfont ");
    for (int i = letter->accent_count - 1; i >= 0; i--)
        buffer_format(out, "%s{",
                      in_math ? letter->accents[i]->in_math : letter->accents[i]->in_text);
    if (in_math)
        buffer_add(out, latex_math_symbol(letter->code));
    else
        add_character(out, letter->code);
    buffer_repeat(out, "}", letter->accent_count + (in_math || letter->needs_t1));
}

/* Writes the run of subscripts or superscripts at *at, if there is one, and moves past it. */
static bool add_scripts(struct buffer *out, const char *text, size_t *at,
                        uint32_t (*plain_of)(uint32_t), const char *command)
{
    size_t start = *at;
    while (text[*at]) {
        size_t next = *at;
        uint32_t plain = plain_of(text_next(text, &next));
        if (!plain)
            break;
        if (*at == start)
            buffer_format(out, "%s{", command);
        add_character(out, plain);
        *at = next;
    }
    if (*at > start)
        buffer_add_char(out, '}');
    return *at > start;
}

void latex_add_text(struct buffer *out, const char *text)
{
    struct buffer shown = {0};
    text_add_visible(&shown, text, strlen(text));
    for (size_t at = 0; at < shown.length;) {
        if (add_scripts(out, shown.data, &at, latex_subscript_of, "\\textsubscript") ||
            add_scripts(out, shown.data, &at, latex_superscript_of, "\\textsuperscript"))
            continue;
        struct letter letter = read_letter(shown.data, &at);
        add_letter(out, &letter);
    }
    buffer_free(&shown);
}

void latex_add_name(struct buffer *out, const char *name)
{
    size_t first = 0;
    uint32_t letter = text_next(name, &first);
    size_t subscript =
        name[first] == '_' ? 1 + strspn(name + first + 1, ascii_letters_and_digits) : 0;
    const char *primes = name + first + subscript;
    bool is_symbol = strspn(name, ascii_letters_and_digits) > 0 || latex_math_symbol(letter);
    if (!is_symbol || subscript == 1 || primes[strspn(primes, "'")]) {
        latex_add_text(out, name);
        return;
    }
    buffer_add_char(out, '$');
    add_character(out, letter);
    if (subscript)
        buffer_format(out, "_{%.*s}", (int)subscript - 1, name + first + 1);
    buffer_format(out, "%s$", primes);
}

uint32_t latex_find_unset(const char *written)
{
    for (size_t at = 0; written[at];) {
        uint32_t code = text_next(written, &at);
        if (!latex_reads(code))
            return code;
    }
    return 0;
}

void latex_name_engine(struct buffer *out, uint32_t unset, const char *what, struct lines *notes)
{
    struct buffer need = {0};
    buffer_add(&need, "xelatex or lualatex, with the package fontspec and a font that has ");
    text_add_code(&need, unset);
    buffer_format(&need, " (U+%04X), which pdflatex cannot set", (unsigned)unset);
    buffer_format(out, "%% Needs %s.\n", need.data);
    lines_add(notes, "this %s needs %s", what, need.data);
    buffer_free(&need);
}
