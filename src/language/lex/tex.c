#include "language/lex/tex.h"

#include <string.h>

#include "base/word_list.h"
#include "language/expr/builtin.h"
#include "language/lex/tex_words.h"

enum { MOST_DEPTH = 100, LONGEST_COMMAND = 15 };

struct tex {
    const struct glyph *in;
    size_t at, end; /* `end` is that of the group being read */
    struct glyphs out;
    enum tex_reading reading;
    int depth;
    int open_cases;
    bool after_equals;
};

struct word {
    char text[LONGEST_COMMAND + 1];
};

static void read_item(struct tex *tex);

static uint32_t peek(const struct tex *tex)
{
    return tex->at < tex->end ? tex->in[tex->at].code : 0;
}

static bool take(struct tex *tex, const char *text)
{
    size_t length = strlen(text);
    for (size_t i = 0; i < length; i++) {
        if (tex->at + i >= tex->end || tex->in[tex->at + i].code != (uint32_t)text[i])
            return false;
    }
    tex->at += length;
    return true;
}

static void skip_spaces(struct tex *tex)
{
    while (peek(tex) == ' ')
        tex->at++;
}

static struct word take_letters(struct tex *tex)
{
    struct word word = {{0}};
    for (size_t i = 0;
         i < LONGEST_COMMAND && peek(tex) < 0x80 && peek(tex) != '_' && glyph_is_letter(peek(tex));
         i++)
        word.text[i] = (char)tex->in[tex->at++].code;
    return word;
}

static bool is_one_of(struct word word, const char *list)
{
    return word_list_has(list, word.text);
}

/* Adds `text` for all that has been read since glyph `from`. */
static void emit(struct tex *tex, const char *text, size_t from)
{
    struct span span = {tex->in[from].start, tex->in[tex->at - 1].end};
    for (size_t at = 0; text[at];)
        glyphs_add(&tex->out, text_next(text, &at), span);
}

/* Makes the output from `first` on answer for all that has been read since glyph `from`, so that a
 * span which begins or ends with it holds the whole command. */
static void cover(struct tex *tex, size_t first, size_t from)
{
    struct glyph *out = tex->out.items;
    for (size_t i = first; i < tex->out.count; i++) {
        out[i].start = tex->in[from].start;
        if (out[i].code != ' ')
            break;
    }
    for (size_t i = tex->out.count; i-- > first;) {
        out[i].end = tex->in[tex->at - 1].end;
        if (out[i].code != ' ')
            break;
        if (i > first)
            out[i].start = out[i].end;
    }
}

static void remove_output(struct tex *tex, size_t at)
{
    struct glyph *out = tex->out.items;
    memmove(out + at, out + at + 1, (--tex->out.count - at) * sizeof *out);
}

/* argument = "{" { item } "}" | item */
static void read_argument(struct tex *tex)
{
    skip_spaces(tex);
    if (!take(tex, "{")) {
        if (peek(tex))
            read_item(tex);
        return;
    }
    size_t outer = tex->end, close = tex->at;
    for (int depth = 1; close < outer; close++) {
        depth += (tex->in[close].code == '{') - (tex->in[close].code == '}');
        if (depth == 0)
            break;
    }
    for (tex->end = close; tex->at < close;)
        read_item(tex);
    tex->end = outer;
    take(tex, "}");
}

static void skip_argument(struct tex *tex)
{
    size_t count = tex->out.count;
    read_argument(tex);
    tex->out.count = count;
}

static bool is_all(const struct tex *tex, size_t first, size_t last, bool (*test)(uint32_t code))
{
    for (size_t i = first; i < last; i++) {
        if (tex->out.items[i].code != ' ' && !test(tex->out.items[i].code))
            return false;
    }
    return first < last;
}

static bool fits_differential(uint32_t code)
{
    return normalize_is_word(code) || glyph_bracket(code) || code == '^';
}

static bool is_differential(const struct tex *tex, size_t first, size_t last)
{
    while (first < last && (tex->out.items[first].code == ' ' || tex->out.items[first].code == '{'))
        first++;
    return is_all(tex, first, last, fits_differential) &&
           (tex->out.items[first].code == 'd' || tex->out.items[first].code == U'Δ');
}

/* Whether a / or ^ beside the output from `first` on needs it to stay in brackets. */
static bool is_bound_tightly(const struct tex *tex, size_t first)
{
    while (first > 0 &&
           (tex->out.items[first - 1].code == ' ' || tex->out.items[first - 1].code == '-'))
        first--;
    uint32_t before = first ? tex->out.items[first - 1].code : 0;
    size_t next = tex->at;
    while (next < tex->end && tex->in[next].code == ' ')
        next++;
    return before == '/' || before == '^' || tex->in[next].code == '^';
}

/* Equation editors put braces round every part: {{d}y}. Those of a power stay. */
static void remove_grouping(struct tex *tex, size_t first)
{
    const struct glyph *out = tex->out.items;
    int open_in_power = 0;
    uint32_t before = 0;
    for (size_t at = first; at < tex->out.count;) {
        uint32_t code = out[at].code;
        bool kept = open_in_power > 0 || before == '^';
        if (code == '{' || code == '}') {
            if (!kept) {
                remove_output(tex, at);
                continue;
            }
            open_in_power += glyph_bracket(code);
        }
        if (code != ' ')
            before = code;
        at++;
    }
}

/* A derivative goes without its brackets, as dy/dt. */
static void read_fraction(struct tex *tex, size_t from)
{
    size_t first = tex->out.count;
    emit(tex, "((", from);
    read_argument(tex);
    size_t bar = tex->out.count;
    emit(tex, ")/(", tex->at - 1);
    read_argument(tex);
    size_t last = tex->out.count;
    if (is_differential(tex, first + 2, bar) && is_differential(tex, bar + 3, last) &&
        !is_bound_tightly(tex, first)) {
        remove_output(tex, bar + 2);
        remove_output(tex, bar);
        remove_output(tex, first);
        tex->out.items[first].code = ' ';
        remove_grouping(tex, first);
        if (normalize_is_word(peek(tex)) || peek(tex) == '\\')
            emit(tex, " ", tex->at - 1);
        cover(tex, first, from);
        return;
    }
    /* Brackets that start at one place mark a fraction like ½, which may not follow a number. */
    if (!is_all(tex, first + 2, bar, glyph_is_digit) || !is_all(tex, bar + 3, last, glyph_is_digit))
        tex->out.items[first + 1].start = tex->out.items[first + 1].end;
    emit(tex, "))", tex->at - 1);
}

/* _{max} joins the name. Anything like _{n+1} keeps its braces, and so is refused. */
static void read_subscript(struct tex *tex)
{
    size_t from = tex->at++, first = tex->out.count;
    emit(tex, "_{", from);
    read_argument(tex);
    if (!is_all(tex, first + 2, tex->out.count, normalize_is_word)) {
        emit(tex, "}", tex->at - 1);
        return;
    }
    struct glyph *out = tex->out.items;
    size_t kept = first + 1;
    out[first].code = GLYPH_SUBSCRIPT;
    for (size_t i = first + 2; i < tex->out.count; i++) {
        if (out[i].code != ' ')
            out[kept++] = out[i];
    }
    tex->out.count = kept;
    if (normalize_is_word(peek(tex)))
        emit(tex, " ", tex->at - 1);
    cover(tex, first, from);
}

/* The dot of \dot{x}_1 is on x_1. */
static void read_dotted(struct tex *tex, const char *primes, size_t from)
{
    size_t first = tex->out.count;
    read_argument(tex);
    if (peek(tex) == '_')
        read_subscript(tex);
    emit(tex, primes, tex->at - 1);
    cover(tex, first, from);
}

/* The primes and the degree sign are raised already: y^{\prime}, 45^\circ. */
static bool read_raised_sign(struct tex *tex)
{
    size_t from = tex->at++, first = tex->out.count;
    bool braced = take(tex, "{");
    for (skip_spaces(tex);; skip_spaces(tex)) {
        if (take(tex, "\\prime") || (braced && take(tex, "'")))
            emit(tex, "'", from);
        else if (take(tex, "\\circ"))
            emit(tex, "°", from);
        else
            break;
        if (!braced)
            return true;
    }
    if (tex->out.count > first && take(tex, "}")) {
        cover(tex, first, from);
        return true;
    }
    tex->at = from;
    tex->out.count = first;
    return false;
}

/* The rows of a cases environment are punctuated as a sentence is. */
static void drop_punctuation(struct tex *tex)
{
    while (tex->out.count && tex->out.items[tex->out.count - 1].code < 0x80 &&
           strchr(" ,.;", (int)tex->out.items[tex->out.count - 1].code))
        tex->out.count--;
}

/* After an =, cases are the pieces of one value. Elsewhere they are a system of equations. */
static void read_environment(struct tex *tex, bool begins, size_t from)
{
    skip_spaces(tex);
    take(tex, "{");
    struct word name = take_letters(tex);
    take(tex, "*");
    take(tex, "}");
    if (begins && is_one_of(name, "array alignat alignedat"))
        skip_argument(tex);
    bool cases = is_one_of(name, "cases dcases array");
    if (cases && begins && (tex->after_equals || tex->reading != TEX_LINE)) {
        tex->open_cases++;
        emit(tex, "(", from);
    } else if (cases && !begins && tex->open_cases) {
        tex->open_cases--;
        drop_punctuation(tex);
        emit(tex, ")", from);
    } else {
        emit(tex, " ", from);
    }
}

static void read_row_end(struct tex *tex, size_t from)
{
    /* \\[2pt] asks for space, but \\[A] goes on with a concentration. */
    if (peek(tex) == '[' && glyph_is_digit(tex->in[tex->at + 1].code)) {
        while (peek(tex) && !take(tex, "]"))
            tex->at++;
    }
    if (tex->open_cases)
        drop_punctuation(tex);
    else
        tex->after_equals = false;
    emit(tex, ";", from);
}

/* \left( is just a bracket; \right. is none, and nor is the brace before an array. */
static void read_sized(struct tex *tex, size_t from)
{
    skip_spaces(tex);
    size_t bracket = tex->at, first = tex->out.count;
    bool brace = take(tex, "\\{");
    skip_spaces(tex);
    size_t after = tex->at;
    bool opens_array = brace && take(tex, "\\begin");
    tex->at = opens_array ? after : bracket;
    if (opens_array || take(tex, "."))
        emit(tex, " ", from);
    else if (peek(tex))
        read_item(tex);
    cover(tex, first, from);
}

static bool read_root(struct tex *tex, size_t from)
{
    bool cube = take(tex, "[3]");
    if (peek(tex) == '[')
        return false;
    emit(tex, cube ? " cbrt(" : "√(", from);
    read_argument(tex);
    emit(tex, ")", tex->at - 1);
    return true;
}

static bool read_word(struct tex *tex, struct word command, size_t from)
{
    const char *plain = tex_word(command.text);
    if (plain) {
        emit(tex, plain, from);
        /* The space in \Delta t only ends the command. */
        if (is_one_of(command, "Delta partial"))
            skip_spaces(tex);
        return true;
    }
    if (!builtin_find(command.text))
        return false;
    emit(tex, " ", from);
    emit(tex, command.text, from);
    if (is_one_of(command, "log") && take(tex, "_"))
        read_argument(tex);
    if (peek(tex) == '\\' || normalize_is_word(peek(tex)))
        emit(tex, " ", tex->at - 1);
    return true;
}

/* False for one that is not known. */
static bool read_command(struct tex *tex)
{
    size_t from = tex->at++, first = tex->out.count;
    struct word command = take_letters(tex);
    if (!command.text[0] && peek(tex) && peek(tex) < 0x80)
        command.text[0] = (char)tex->in[tex->at++].code;
    if (is_one_of(command, "frac dfrac tfrac cfrac")) {
        read_fraction(tex, from);
    } else if (is_one_of(command, "text textrm textit mbox mathrm mathit mathbf operatorname")) {
        read_argument(tex);
        cover(tex, first, from);
    } else if (is_one_of(command, "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr")) {
        read_sized(tex, from);
    } else if (is_one_of(command, "dot ddot")) {
        read_dotted(tex, is_one_of(command, "dot") ? "'" : "''", from);
    } else if (is_one_of(command, "begin end")) {
        read_environment(tex, is_one_of(command, "begin"), from);
    } else if (is_one_of(command, "label tag hspace")) {
        skip_argument(tex);
        emit(tex, " ", from);
    } else if (is_one_of(command, "\\")) {
        read_row_end(tex, from);
    } else if (is_one_of(command, "sqrt")) {
        return read_root(tex, from);
    } else {
        return read_word(tex, command, from);
    }
    return true;
}

static bool read_markup(struct tex *tex)
{
    size_t from = tex->at;
    uint32_t code = peek(tex), next = tex->in[from + 1].code;
    if (code == '\\')
        return read_command(tex);
    if (code == '^')
        return read_raised_sign(tex);
    if (code == '_' && next == '{' && tex->reading != TEX_PLAIN_UNDERSCORE) {
        read_subscript(tex);
    } else if (take(tex, "{,}")) {
        emit(tex, ",", from);
    } else if (tex->open_cases && take(tex, "&")) {
        drop_punctuation(tex);
        glyphs_add(&tex->out, GLYPH_CONDITION,
                   (struct span){tex->in[from].start, tex->in[from].end});
    } else if (code == '$' || code == '\n' || code == '\r' || (code == '~' && next != '=') ||
               (code == '&' && tex->reading == TEX_LINE)) {
        tex->at++;
        emit(tex, " ", from);
    } else {
        return false;
    }
    return true;
}

static void copy_glyph(struct tex *tex)
{
    const struct glyph *glyph = &tex->in[tex->at++];
    tex->after_equals |= glyph->code == '=';
    glyphs_add(&tex->out, glyph->code, (struct span){glyph->start, glyph->end});
}

static void read_item(struct tex *tex)
{
    size_t from = tex->at;
    /* A comment stays as it is. */
    while (tex->in[from].code == '#' && tex->at < tex->end)
        copy_glyph(tex);
    if (tex->at > from)
        return;
    bool read = ++tex->depth < MOST_DEPTH && read_markup(tex);
    tex->depth--;
    if (!read) {
        tex->at = from;
        copy_glyph(tex);
    }
}

void tex_normalize(struct glyphs *glyphs, enum tex_reading reading)
{
    struct tex tex = {.in = glyphs->items, .end = glyphs->count, .reading = reading};
    while (tex.at < tex.end)
        read_item(&tex);
    copy_glyph(&tex); /* the one that ends the list */
    tex.out.count--;
    glyphs_free(glyphs);
    *glyphs = tex.out;
}

struct span tex_whole_line(const char *text, struct span line)
{
    bool after_equals = false;
    for (size_t at = line.start; at < line.end && text[at] != '#'; at++) {
        after_equals |= text[at] == '=';
        if (text[at] != '\\' || !after_equals || strncmp(text + at, "\\begin{", 7) != 0)
            continue;
        const char *end = strstr(text + at, "\\end{");
        if (!end)
            break;
        at = (size_t)(end - text);
        if (at >= line.end)
            line.end = text_line_at(text, at).end;
    }
    return line;
}
