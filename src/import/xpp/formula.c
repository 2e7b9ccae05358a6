#include "import/xpp/formula.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/word_list.h"
#include "language/model/model.h"

/* XPPAUT's mod is C's fmod, plus the divisor if that is negative; ours differs only for b < 0. */
const char xpp_modulo_definition[] =
    "xpp_mod(a, b) = if(b > 0, mod(a, b), if(a >= 0, mod(a, -b), mod(a, b) + b*(mod(a, b) < 0)))";

static const char same_functions[] = "sin cos tan asin acos atan atan2 sinh cosh tanh exp log10 "
                                     "sqrt abs sign min max mod erf erfc not ceil";

/* Those that are written otherwise: what goes before the arguments, and after them. */
struct translation {
    const char *typed, *before, *after;
};

static const struct translation other_functions[] = {
    {"ln", "ln(", ")"},
    {"log", "ln(", ")"},
    {"heav", "heaviside(", ")"},
    {"flr", "floor(", ")"},
    {"lgamma", "ln(abs(gamma(", ")))"},
};

enum level { LEVEL_SUM, LEVEL_PRODUCT, LEVEL_POWER };

struct infix {
    const char *typed, *written;
    enum level level;
    enum binding binding; /* of the result, as the case language reads it; an atom is a call */
};

/* Each comes before any that is the start of it. */
static const struct infix infixes[] = {
    {"+", " + ", LEVEL_SUM, BINDS_SUM},
    {"-", " - ", LEVEL_SUM, BINDS_SUM},
    {"|", "or", LEVEL_SUM, BINDS_ATOM},
    {"**", "^", LEVEL_POWER, BINDS_POWER},
    {"*", "*", LEVEL_PRODUCT, BINDS_PRODUCT},
    {"/", "/", LEVEL_PRODUCT, BINDS_PRODUCT},
    {"&", "and", LEVEL_PRODUCT, BINDS_ATOM},
    {"^", "^", LEVEL_POWER, BINDS_POWER},
    {"<=", " <= ", LEVEL_POWER, BINDS_COMPARISON},
    {">=", " >= ", LEVEL_POWER, BINDS_COMPARISON},
    {"==", " == ", LEVEL_POWER, BINDS_COMPARISON},
    {"!=", " != ", LEVEL_POWER, BINDS_COMPARISON},
    {"<", " < ", LEVEL_POWER, BINDS_COMPARISON},
    {">", " > ", LEVEL_POWER, BINDS_COMPARISON},
};

struct reader {
    struct xpp_file *file;
    const struct xpp_line *line;
    const char *at;
    struct buffer *out;
    enum binding binding; /* of what was written last */
    int depth;
    long operations;
    bool varies;
};

static bool read_level(struct reader *reader, enum level level);

static bool take(struct reader *reader, const char *text)
{
    bool there = strncasecmp(reader->at, text, strlen(text)) == 0;
    reader->at += there ? strlen(text) : 0;
    return there;
}

static bool refuse(const struct reader *reader, const char *expected)
{
    return xpp_fail(reader->file, reader->line, "expected %s %s%.20s", expected,
                    *reader->at ? "before " : "at the end", reader->at);
}

static bool expect(struct reader *reader, const char *text)
{
    return take(reader, text) || refuse(reader, text);
}

static bool descend(struct reader *reader)
{
    if (++reader->depth > MODEL_MOST_NESTING)
        return xpp_fail(reader->file, reader->line, "this is over the limit of nesting %d deep",
                        MODEL_MOST_NESTING);
    return true;
}

/* A whole formula, inside brackets. */
static bool read_nested(struct reader *reader)
{
    if (!descend(reader) || !read_level(reader, LEVEL_SUM))
        return false;
    reader->depth--;
    return true;
}

/* Brackets what was written from `start` on, unless it binds as tightly as is needed. */
static void bracket_unless(struct reader *reader, size_t start, enum binding needed)
{
    if (reader->binding >= needed)
        return;
    buffer_splice(reader->out, start, start, "(");
    buffer_add_char(reader->out, ')');
}

static bool read_arguments(struct reader *reader, size_t *last_start)
{
    for (const char *separator = ""; !*separator || take(reader, ","); separator = ", ") {
        buffer_add(reader->out, separator);
        *last_start = reader->out->length;
        if (!read_nested(reader))
            return false;
    }
    return expect(reader, ")");
}

/* if = "if(" formula ")then(" formula ")else(" formula ")" */
static bool read_if(struct reader *reader)
{
    static const struct {
        const char *typed, *written;
    } ends[] = {{")then(", ", "}, {")else(", ", "}, {")", ")"}};
    buffer_add(reader->out, "if(");
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (!read_nested(reader) || !expect(reader, ends[i].typed))
            return false;
        buffer_add(reader->out, ends[i].written);
    }
    return true;
}

/* Writes what goes before the arguments, and returns what goes after; NULL if it is no function. */
static const char *open_call(struct reader *reader, const char *word, const struct xpp_name *own)
{
    if (own) {
        buffer_format(reader->out, "%s(", own->spelling);
        return own->kind == XPP_FUNCTION ? ")" : NULL;
    }
    if (word_list_has(same_functions, word)) {
        buffer_format(reader->out, "%s(", word);
        return ")";
    }
    for (size_t i = 0; i < COUNT_OF(other_functions); i++) {
        if (strcmp(word, other_functions[i].typed) == 0) {
            buffer_add(reader->out, other_functions[i].before);
            return other_functions[i].after;
        }
    }
    return NULL;
}

static bool cannot_be_negative(const char *formula)
{
    return !formula[strspn(formula, "0123456789.*/")] || strcmp(formula, "2*pi") == 0;
}

/* call = name "(" formula { "," formula } ")" */
static bool read_call(struct reader *reader, const char *word, const struct xpp_name *own)
{
    size_t start = reader->out->length, last_argument = 0;
    const char *after = open_call(reader, word, own);
    if (!after)
        return xpp_fail(reader->file, reader->line, "'%s' is not a function that eulertab knows",
                        word);
    if (!read_arguments(reader, &last_argument))
        return false;
    if (!own && strcmp(word, "mod") == 0 &&
        !cannot_be_negative(reader->out->data + last_argument)) {
        buffer_splice(reader->out, start, start, "xpp_");
        reader->file->needs_modulo = true;
    }
    buffer_add(reader->out, after);
    return true;
}

static bool is_argument(const struct xpp_line *function, const char *word, size_t length)
{
    for (const char *at = function->arguments; *at; at += *at == ',') {
        size_t own = strcspn(at, ",");
        if (own == length && strncasecmp(at, word, length) == 0)
            return true;
        at += own;
    }
    return false;
}

static bool read_argument_name(struct reader *reader, const char *word)
{
    size_t length = strlen(word);
    if (!reader->line->arguments || !is_argument(reader->line, word, length))
        return false;
    const struct xpp_name *shadowed = xpp_find(reader->file, word, length);
    buffer_add(reader->out, shadowed ? shadowed->spelling : word);
    return true;
}

/* Whether a function, or one that it calls, names a variable that the event in hand has assigned.
 */
static bool reads_assigned(struct xpp_file *file, const struct xpp_name *function)
{
    /* A list of functions to look at, each at most once, since they may call in a circle. */
    int *waiting = memory_alloc((size_t)file->name_count + 1, sizeof *waiting), count = 1;
    bool *listed = memory_alloc((size_t)file->name_count, sizeof *listed), reads = false;
    waiting[0] = (int)(function - file->names);
    for (int i = 0; i < count && !reads; i++) {
        const struct xpp_line *line = &file->lines[file->names[waiting[i]].line];
        for (const char *at = line->rest; *at;) {
            size_t length = xpp_word_length(at);
            const struct xpp_name *name =
                length && !is_argument(line, at, length) ? xpp_find(file, at, length) : NULL;
            at += length ? length : 1;
            reads |= name && name->kind == XPP_EQUATION && name->assigned;
            if (name && name->kind == XPP_FUNCTION && !listed[name - file->names]) {
                listed[name - file->names] = true;
                waiting[count++] = (int)(name - file->names);
            }
        }
    }
    free(waiting);
    free(listed);
    return reads;
}

/* In an event, XPPAUT reads the new value of a variable, where the case language reads the old. */
static bool add_new_value(struct reader *reader, const struct xpp_name *variable)
{
    enum { MOST_LENGTH = 20000 }; /* each assignment could double it */
    if (reader->out->length + strlen(variable->assigned) > MOST_LENGTH)
        return xpp_fail(reader->file, reader->line,
                        "this event's assignments build on each other too deeply");
    buffer_format(reader->out, "(%s)", variable->assigned);
    return true;
}

static bool read_name(struct reader *reader, size_t length)
{
    const char *word = xpp_lower(reader->file, reader->at, length);
    const struct xpp_name *own = xpp_find(reader->file, word, length);
    const struct xpp_line *line = reader->line;
    reader->at += length;
    if (own && own->kind == XPP_FUNCTION && line->kind == XPP_GLOBAL &&
        reads_assigned(reader->file, own))
        return xpp_fail(reader->file, line,
                        "the function %s reads a variable that this event has just changed; pass "
                        "that as an argument",
                        own->spelling);
    if (take(reader, "("))
        return strcmp(word, "if") == 0 ? read_if(reader) : read_call(reader, word, own);
    if (read_argument_name(reader, word))
        return true;
    if (!own && strcmp(word, "t") != 0 && strcmp(word, "pi") != 0)
        return xpp_fail(reader->file, line, "unknown name '%s'", word);
    if (own && own->kind == XPP_FUNCTION)
        return xpp_fail(reader->file, line, "%s is a function, so write %s(...)", word, word);
    if (own && own->kind == XPP_FIXED && line->kind == XPP_FIXED &&
        &reader->file->lines[own->line] > line && !reader->file->lines[own->line].once)
        return xpp_fail(reader->file, line,
                        "%s is defined further down, so XPPAUT would use its value from the step "
                        "before; define it first",
                        own->spelling);
    if (own && own->kind == XPP_EQUATION && own->assigned)
        return add_new_value(reader, own);
    buffer_add(reader->out, own ? own->spelling : word);
    if (own)
        reader->varies |= own->kind != XPP_PARAMETERS && !reader->file->lines[own->line].once;
    else
        reader->varies |= strcmp(word, "t") == 0;
    return true;
}

static bool read_number(struct reader *reader)
{
    /* strtod is given the digits and room for an exponent, not the rest of a long line. */
    size_t length = strspn(reader->at, "0123456789.");
    length += strnlen(reader->at + length, strlen("e+0308"));
    const char *digits = arena_text(&reader->file->arena, reader->at, length);
    char *end;
    double value = strtod(digits, &end);
    if (end == digits || !isfinite(value) || strncasecmp(digits, "0x", 2) == 0)
        return refuse(reader, "a number");
    reader->at += end - digits;
    buffer_add(reader->out, number_exact(value).text);
    return true;
}

/* operand = "(" formula ")" | if | call | name | number
 * Brackets are dropped here, and put back only where the case language needs them. */
static bool read_operand(struct reader *reader)
{
    if (take(reader, "("))
        return read_nested(reader) && expect(reader, ")");
    size_t length = xpp_word_length(reader->at);
    if (!length && strspn(reader->at, "0123456789.") == 0)
        return refuse(reader, "a number, a name or a bracket");
    bool read = length ? read_name(reader, length) : read_number(reader);
    reader->binding = BINDS_ATOM;
    return read;
}

/* tighter = "-" tighter | the next level | operand
 * A minus sign binds as a product does, so a sum leaves it to that level. */
static bool read_tighter(struct reader *reader, enum level level)
{
    if (level == LEVEL_SUM)
        return read_level(reader, LEVEL_PRODUCT);
    if (!take(reader, "-"))
        return level == LEVEL_PRODUCT ? read_level(reader, LEVEL_POWER) : read_operand(reader);
    buffer_add_char(reader->out, '-');
    size_t start = reader->out->length;
    if (!descend(reader) || !read_tighter(reader, level))
        return false;
    reader->depth--;
    bracket_unless(reader, start, BINDS_POWER);
    reader->binding = BINDS_SIGN;
    return true;
}

/* Moves past an operator of this level; NULL if none comes next. */
static const struct infix *take_infix(struct reader *reader, enum level level)
{
    for (const struct infix *infix = infixes; infix < infixes + COUNT_OF(infixes); infix++) {
        if (strncmp(reader->at, infix->typed, strlen(infix->typed)) != 0)
            continue;
        if (infix->level != level)
            return NULL;
        reader->at += strlen(infix->typed);
        return infix;
    }
    return NULL;
}

/* a&b becomes and(a, b). The left operand has been written from `start` on. */
static bool read_as_call(struct reader *reader, const struct infix *infix, size_t start)
{
    buffer_splice(reader->out, start, start,
                  arena_format(&reader->file->arena, "%s(", infix->written));
    buffer_add(reader->out, ", ");
    if (!descend(reader) || !read_tighter(reader, infix->level))
        return false;
    buffer_add_char(reader->out, ')');
    return true;
}

static bool read_as_operator(struct reader *reader, const struct infix *infix, size_t start)
{
    enum binding own = infix->binding, tighter = (enum binding)(own + 1);
    /* What is not a chain in the case language puts its left side one bracket deeper. */
    bool chain = own == BINDS_SUM || own == BINDS_PRODUCT;
    if (!chain && !descend(reader))
        return false;
    bracket_unless(reader, start, chain ? own : tighter);
    buffer_add(reader->out, infix->written);
    size_t right = reader->out->length;
    if (!read_tighter(reader, infix->level))
        return false;
    bracket_unless(reader, right, own == BINDS_PRODUCT ? BINDS_POWER : tighter);
    return true;
}

/* level = tighter { operator tighter } */
static bool read_level(struct reader *reader, enum level level)
{
    size_t start = reader->out->length;
    int depth = reader->depth;
    if (level == LEVEL_SUM)
        take(reader, "+");
    if (!read_tighter(reader, level))
        return false;
    for (const struct infix *infix; (infix = take_infix(reader, level));) {
        if (++reader->operations > MODEL_MOST_OPERATIONS)
            return xpp_fail(reader->file, reader->line, "this is over the limit of %s operations",
                            number_count(MODEL_MOST_OPERATIONS).text);
        bool read = infix->binding == BINDS_ATOM ? read_as_call(reader, infix, start)
                                                 : read_as_operator(reader, infix, start);
        if (!read)
            return false;
        reader->binding = infix->binding;
    }
    reader->depth = depth;
    return true;
}

bool xpp_add_formula(struct xpp_file *file, const struct xpp_line *line, struct buffer *out,
                     bool *varies)
{
    struct reader reader = {.file = file, .line = line, .at = line->rest, .out = out};
    if (!read_level(&reader, LEVEL_SUM))
        return false;
    if (*reader.at)
        return refuse(&reader, "an operator");
    *varies = reader.varies;
    return true;
}
