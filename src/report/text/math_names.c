#include "report/text/math_names.h"

#include <string.h>

#include "base/spelling.h"
#include "base/text.h"
#include "language/model/print.h"
#include "report/text/latex.h"
#include "report/text/latex_symbols.h"

enum { UNBROKEN_LETTERS = 16 }; /* after so many, LaTeX may break a word */

static const char digits[] = "0123456789";

/* The blocks of Hebrew, Arabic and their neighbours, and their presentation forms. */
static bool is_right_to_left(const char *text)
{
    for (size_t at = 0; text[at];) {
        uint32_t code = text_next(text, &at);
        if ((code >= 0x590 && code <= 0x8FF) || (code >= 0xFB1D && code <= 0xFEFC))
            return true;
    }
    return false;
}

static void add_markup_text(struct buffer *out, const char *text)
{
    /* Left-to-right marks keep such a word from turning the formula around it. */
    const char *fence = is_right_to_left(text) ? "&#x200E;" : "";
    buffer_add(out, fence);
    for (; *text; text++) {
        if (strchr("<>&", *text))
            buffer_format(out, "&#%d;", *text);
        else
            buffer_add_char(out, *text);
    }
    buffer_add(out, fence);
}

/* The length of the longest start of a text that LaTeX need not break. An accent stays with its
 * letter. */
static size_t unbroken_length(const char *text)
{
    size_t at = 0;
    for (int letters = 0; text[at];) {
        size_t next = at;
        uint32_t code = text_next(text, &next);
        letters = code == ' ' ? 0 : letters + 1;
        if (letters > UNBROKEN_LETTERS && !latex_accent_of_mark(code))
            break;
        at = next;
    }
    return at;
}

static void add_latex_pieces(struct buffer *out, const char *text, const char *open,
                             const char *close)
{
    while (*text) {
        struct buffer piece = {0};
        buffer_add_bytes(&piece, text, unbroken_length(text));
        text += piece.length;
        buffer_add(out, open);
        latex_add_text(out, buffer_text(&piece));
        buffer_format(out, "%s%s", close, *text ? "\\allowbreak{}" : "");
        buffer_free(&piece);
    }
}

void math_add_text(struct buffer *out, const char *text, enum script script)
{
    struct buffer shown = {0};
    text_add_visible(&shown, text, strlen(text));
    if (script == SCRIPT_LATEX)
        add_latex_pieces(out, buffer_text(&shown), "", "");
    else if (script == SCRIPT_MARKUP)
        add_markup_text(out, buffer_text(&shown));
    else if (script == SCRIPT_ASCII)
        text_add_ascii(out, buffer_text(&shown));
    else
        buffer_add(out, buffer_text(&shown));
    buffer_free(&shown);
}

static void add_linear_name(struct buffer *out, const struct math_name *name, bool ascii)
{
    static const char *const marks[][2] = {
        [NAME_PLAIN] = {"", ""}, [NAME_TRIAL] = {"*", "*"}, [NAME_BEFORE] = {"⁻", "^-"}};
    void (*add)(struct buffer *, const char *) = ascii ? text_add_ascii : expr_add_typeset;
    add(out, name->text);
    if (name->index && ascii)
        buffer_format(out, name->of ? "%s" : "[%s]", name->index);
    for (const char *at = name->index; at && *at && !ascii; at++)
        text_add_code(out, *at == '/' ? U'⁄' : U'₀' + (uint32_t)(*at - '0'));
    if (name->of) {
        buffer_add_char(out, '_');
        add(out, name->of);
    }
    buffer_add(out, marks[name->mark][ascii]);
}

/* The letter that a word is or names, as "theta" names θ; 0 if it is longer. */
static uint32_t single_letter(const char *word)
{
    size_t length = 0;
    uint32_t first = text_next(word, &length);
    if (!word[length])
        return first;
    for (uint32_t code = U'Α'; code <= U'ω'; code++) {
        const char *command = latex_math_symbol(code);
        if (command && command[0] == '\\' && strcmp(command + 1, word) == 0)
            return code;
    }
    return 0;
}

static void add_word(struct buffer *out, const char *text, size_t length, enum script script)
{
    struct buffer word = {0};
    buffer_add_bytes(&word, text, length);
    uint32_t letter = length ? single_letter(buffer_text(&word)) : 0;
    bool is_plain = strspn(buffer_text(&word), digits) == length ||
                    ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
    bool is_ascii = true;
    for (size_t i = 0; i < length; i++)
        is_ascii &= (unsigned char)text[i] < 0x80;
    if (script == SCRIPT_MARKUP) {
        bool upright = is_plain && text[0] <= '9';
        buffer_add(out, upright ? "" : "<i>");
        if (letter) {
            buffer_cut(&word, 0);
            text_add_code(&word, letter);
        }
        math_add_text(out, buffer_text(&word), script);
        buffer_add(out, upright ? "" : "</i>");
    } else if (is_plain) {
        buffer_add(out, buffer_text(&word));
    } else if (latex_math_symbol(letter)) {
        buffer_format(out, "{%s}", latex_math_symbol(letter));
    } else {
        add_latex_pieces(out, buffer_text(&word), is_ascii ? "\\mathit{" : "\\textit{", "}");
    }
    buffer_free(&word);
}

/* a_R' is a stem, a subscript and primes; so is k1. */
struct parts {
    size_t stem;
    struct span subscript;
    int primes;
};

static struct parts split(const char *text)
{
    size_t end = strlen(text), first = 0;
    struct parts parts = {0};
    for (; end > 1 && text[end - 1] == '\''; end--)
        parts.primes++;
    size_t underscore = strcspn(text, "_");
    text_next(text, &first);
    parts.stem = end;
    if (underscore > 0 && underscore + 1 < end && end - underscore <= UNBROKEN_LETTERS) {
        parts.stem = underscore;
        parts.subscript = (struct span){underscore + 1, end};
    } else if (first + strspn(text + first, digits) == end && end <= UNBROKEN_LETTERS) {
        parts.stem = first;
        parts.subscript = (struct span){first, end};
    }
    return parts;
}

static void add_set_name(struct buffer *out, const struct math_name *name, enum script script)
{
    static const char *const marks[][2] = {
        [NAME_PLAIN] = {"", ""}, [NAME_TRIAL] = {"*", "*"}, [NAME_BEFORE] = {"<sup>−</sup>", "-"}};
    bool latex = script == SCRIPT_LATEX;
    struct parts parts = split(name->text);
    struct buffer below = {0};
    if (parts.subscript.end > parts.subscript.start)
        add_word(&below, name->text + parts.subscript.start,
                 parts.subscript.end - parts.subscript.start, script);
    if (name->index)
        buffer_format(&below, "%s%s", below.length ? "," : "", name->index);
    if (name->of) {
        struct parts of = split(name->of);
        buffer_add_char(&below, ',');
        add_word(&below, name->of, strlen(name->of) - (size_t)of.primes, script);
        buffer_repeat(&below, latex ? "'" : "′", of.primes);
    }
    add_word(out, name->text, parts.stem, script);
    buffer_repeat(out, latex ? "'" : "′", parts.primes);
    if (name->mark != NAME_PLAIN)
        buffer_format(out, latex ? "^{%s}" : "%s", marks[name->mark][latex]);
    if (below.length)
        buffer_format(out, latex ? "_{%s}" : "<sub>%s</sub>", buffer_text(&below));
    buffer_free(&below);
}

void math_add_name(struct buffer *out, const struct math_name *name, enum script script)
{
    size_t delta = strlen("Δ");
    if (script == SCRIPT_UNICODE || script == SCRIPT_ASCII) {
        add_linear_name(out, name, script == SCRIPT_ASCII);
    } else if (strncmp(name->text, "Δ", delta) == 0 && name->text[delta] &&
               !strchr("_'", name->text[delta])) {
        struct math_name rest = *name;
        rest.text += delta;
        buffer_add(out, script == SCRIPT_LATEX ? "\\Delta " : "Δ");
        add_set_name(out, &rest, script);
    } else {
        add_set_name(out, name, script);
    }
}
