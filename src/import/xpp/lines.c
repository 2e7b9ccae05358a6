#include "import/xpp/lines.h"

#include <string.h>
#include <strings.h>

#include "base/spelling.h"

static const char spaces[] = " \t";

static const char delays[] = "delays", noise[] = "noise (random) terms", arrays[] = "arrays",
                  integrals[] = "integral (Volterra) equations",
                  algebraic[] = "algebraic equations (DAEs)";

/* XPPAUT tells a keyword by its first letter or two, and reads no further: p, parm and parameters
 * are all the same. The first entry that fits counts. */
static const struct keyword {
    const char *start;
    enum xpp_kind kind;
    const char *refused;
} keywords[] = {
    {"p", XPP_PARAMETERS, NULL},
    {"n", XPP_PARAMETERS, NULL},
    {"i", XPP_STARTS, NULL},
    {"au", XPP_AUXILIARY, NULL},
    {"se", XPP_SET, NULL},
    {"b", XPP_BOUNDARY, NULL},
    {"on", XPP_COMMENT, NULL},
    {"o", 0, "files of options"},
    {"w", 0, "noise (wiener) terms"},
    {"ma", 0, "random Markov processes (noise)"},
    {"ta", 0, "tables"},
    {"gr", 0, "groups"},
    {"g", XPP_GLOBAL, NULL},
    {"v", 0, integrals},
    {"so", 0, algebraic},
    {"sp", 0, "special network and array functions"},
    {"ex", 0, "calls to C libraries (export)"},
};

/* Functions that make a model something else, wherever they are called. */
static const struct {
    const char *word;
    const char *refused;
} calls[] = {
    {"delay", delays},  {"del_shft", delays}, {"ran", noise},  {"normal", noise},
    {"poisson", noise}, {"shift", arrays},    {"sum", arrays},
};

static const char *without_spaces(struct xpp_file *file, const char *text, size_t length)
{
    char *packed = arena_text(&file->arena, text, length), *end = packed;
    for (const char *at = packed; *at; at++) {
        if (!strchr(spaces, *at))
            *end++ = *at;
    }
    *end = '\0';
    return packed;
}

static bool check_features(const struct xpp_file *file, const struct xpp_line *line)
{
    for (const char *at = line->text; *at && *at != '#';) {
        size_t length = xpp_word_length(at);
        char next = at[length + strspn(at + length, spaces)];
        if (length == 3 && strncasecmp(at, "int", 3) == 0 && (next == '{' || next == '['))
            return xpp_refuse(file, line, integrals);
        if (*at == '[')
            return xpp_refuse(file, line, arrays);
        for (size_t i = 0; next == '(' && i < COUNT_OF(calls); i++) {
            if (length == strlen(calls[i].word) && strncasecmp(at, calls[i].word, length) == 0)
                return xpp_refuse(file, line, calls[i].refused);
        }
        at += length ? length : 1;
    }
    return true;
}

/* By what follows the name, left of the =. */
static enum xpp_kind kind_of_definition(const char *tail, bool leibniz)
{
    if (!*tail)
        return XPP_FIXED;
    if (leibniz || strcmp(tail, "'") == 0)
        return XPP_EQUATION;
    return strcmp(tail, "(0)") == 0 ? XPP_STARTS : XPP_FUNCTION;
}

/* definition = [ "!" ] ( name | name "'" | "d" name "/dt" | name "(" .. ")" ) "=" formula */
static bool classify_definition(struct xpp_file *file, struct xpp_line *line, const char *text)
{
    const char *equals = strchr(text, '=');
    if (!equals)
        return xpp_fail(file, line, "expected a definition, or a keyword such as par or init");
    const char *head = without_spaces(file, text, (size_t)(equals - text));
    line->rest = without_spaces(file, equals + 1, strcspn(equals + 1, "#"));
    line->name = head;
    if (line->kind == XPP_AUXILIARY)
        return true;
    line->once = *head == '!';
    head += line->once;
    size_t length = xpp_word_length(head);
    const char *tail = head + length;
    bool leibniz = length > 1 && strncasecmp(head, "d", 1) == 0 && strcasecmp(tail, "/dt") == 0;
    line->name = arena_text(&file->arena, head + leibniz, length - leibniz);
    line->kind = kind_of_definition(tail, leibniz);
    if (strcmp(head, "0") == 0)
        return xpp_refuse(file, line, algebraic);
    if (strcasecmp(tail, "(t+1)") == 0)
        return xpp_refuse(file, line, "maps (difference equations)");
    if (!length || (line->kind == XPP_FUNCTION && (*tail != '(' || !text_ends_with(tail, ")"))))
        return xpp_fail(file, line, "the left of = must be x', dx/dt, x(0), a name or a function");
    if (line->kind == XPP_FUNCTION)
        line->arguments = arena_text(&file->arena, tail + 1, strlen(tail) - 2);
    if (line->kind == XPP_STARTS)
        line->rest = arena_format(&file->arena, "%s=%s", line->name, line->rest);
    return true;
}

/* The keyword that a word of this length is, or NULL. Files that say "a" mean aux. */
static const struct keyword *find_keyword(const char *word, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (strncasecmp(word, keywords[i].start, strlen(keywords[i].start)) == 0)
            return &keywords[i];
    }
    if (length == 1 && strncasecmp(word, "a", 1) == 0)
        return find_keyword("au", 2);
    return NULL;
}

/* A keyword has a space after it, and then nothing that could go on with a definition. */
static bool opens_with_word(const char *text)
{
    size_t length = xpp_word_length(text), gap = strspn(text + length, spaces);
    return length && gap && !strchr("='(/[", text[length + gap]);
}

/* XPPAUT passes over any line that it takes for an unknown keyword, so its users have several marks
 * for a comment. But % before a range, as in %[1..9], opens a loop. */
static bool is_comment(const char *text)
{
    const char *range = strchr(text, '[');
    if (*text == '%')
        return !range || strncmp(range + 1 + strspn(range + 1, "0123456789 "), "..", 2) != 0;
    return *text == '#' || *text == '"' || *text == ';' || (*text == '!' && !strchr(text, '='));
}

bool xpp_line_looks_native(const char *text)
{
    if (*text != '#' && is_comment(text))
        return true;
    size_t length = xpp_word_length(text);
    const struct keyword *keyword = opens_with_word(text) ? find_keyword(text, length) : NULL;
    if (!keyword || keyword->refused)
        return false;
    const char *name = text + length + strspn(text + length, spaces);
    const char *after = name + xpp_word_length(name);
    return after > name && after[strspn(after, spaces)] == '=';
}

static bool classify(struct xpp_file *file, struct xpp_line *line)
{
    const char *text = line->text;
    if (strncmp(text, "#include", strlen("#include")) == 0)
        return xpp_refuse(file, line, "included files");
    if (!*text || is_comment(text) || *text == '@') {
        line->kind = *text == '@' ? XPP_OPTIONS : XPP_COMMENT;
        line->rest = text + (*text != '\0');
        return true;
    }
    if (!opens_with_word(text))
        return check_features(file, line) && classify_definition(file, line, text);
    size_t length = xpp_word_length(text);
    const struct keyword *keyword = find_keyword(text, length);
    if (!keyword)
        return xpp_fail(file, line, "'%.*s' is not a keyword of XPPAUT's own", (int)length, text);
    if (keyword->refused)
        return xpp_refuse(file, line, keyword->refused);
    line->kind = keyword->kind;
    line->rest = line->kind == XPP_COMMENT ? text : text + length + strspn(text + length, spaces);
    if (!check_features(file, line))
        return false;
    if (line->kind == XPP_GLOBAL) {
        /* Only a space parts the sign from the condition. */
        size_t sign = strcspn(line->rest, " \t{#");
        line->name = arena_text(&file->arena, line->rest, sign);
        line->rest = without_spaces(file, line->rest + sign, strcspn(line->rest + sign, "#"));
    }
    return line->kind != XPP_AUXILIARY || classify_definition(file, line, line->rest);
}

/* "done" may be cut short too, even to "d". */
static bool is_done(const char *text)
{
    size_t length = xpp_word_length(text);
    return length && strncasecmp(text, "done", length < 4 ? length : 4) == 0 && !strchr(text, '=');
}

/* The line at *at, with those that a final backslash joins to it. Moves *at past them. */
static struct xpp_line join_line(struct xpp_file *file, const char *text, size_t *at)
{
    struct xpp_line line = {.span = text_trim(text, text_line_at(text, *at)), .continuations = -1};
    struct buffer joined = {0};
    for (bool goes_on = true; goes_on; line.continuations++) {
        struct span whole = text_line_at(text, *at), part = text_trim(text, whole);
        *at = text_after_line(text, whole);
        goes_on = part.end > part.start && text[part.end - 1] == '\\' &&
                  !strchr("#%;", text[line.span.start]);
        buffer_add_bytes(&joined, text + part.start, part.end - part.start - goes_on);
        goes_on &= text[*at] != '\0';
    }
    line.text = arena_take(&file->arena, &joined);
    return line;
}

bool xpp_read_lines(struct xpp_file *file, const char *text)
{
    for (size_t at = 0; text[at];) {
        struct xpp_line line = join_line(file, text, &at);
        if (is_done(line.text))
            break;
        if (!classify(file, &line))
            return false;
        file->lines = memory_grow(file->lines, (size_t)file->line_count, sizeof line);
        file->lines[file->line_count++] = line;
    }
    return true;
}
