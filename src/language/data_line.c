#include "language/data_line.h"

#include <stdlib.h>
#include <string.h>

#include "language/literal.h"

static const char form[] = "data are pairs of a time and a value, as in data y: (0, 30), (1, 47.2)";

/* The glyph between the two numbers from `open` to `close`, or 0 if there is no single one. A
 * semicolon goes before a comma with a space, and that before a bare comma. */
static size_t find_middle(const struct line_scan *scan, size_t open, size_t close)
{
    enum { SEMICOLON, SPACED_COMMA, COMMA, KINDS };
    size_t last[KINDS] = {0}, count[KINDS] = {0};
    for (size_t at = open + 1; at < close; at++) {
        const struct glyph *glyph = scan->glyphs + at;
        if (glyph->code != ';' && glyph->code != ',')
            continue;
        int kind = line_is_separator(glyph) ? SPACED_COMMA : COMMA;
        if (glyph->code == ';')
            kind = SEMICOLON;
        last[kind] = at;
        count[kind]++;
    }
    for (int kind = 0; kind < KINDS; kind++) {
        if (count[kind])
            return count[kind] == 1 ? last[kind] : 0;
    }
    return 0;
}

static bool read_number(struct line_scan *scan, size_t first, size_t last, double *value)
{
    struct span span = line_span(scan, first, last);
    const char *text = line_keep(scan, span);
    struct literal literal = literal_read_cell(text);
    *value = literal.value;
    if (literal.status == LITERAL_COMMA_OR_GROUP)
        return error_at(scan->error, span,
                        "%s can be read two ways; write it with a decimal point, or with no comma",
                        text);
    if (literal.status == LITERAL_MALFORMED || literal.status == LITERAL_TOO_LARGE)
        return error_at(scan->error, span, "'%s' is not a number; %s", text, form);
    return true;
}

/* point = "(" number ( "," | ";" ) number ")" */
static bool read_point(struct line_scan *scan, size_t *at, struct data_point *point)
{
    size_t open = *at, close = open;
    for (int depth = 1; depth > 0 && close < scan->count;)
        depth += glyph_bracket(scan->glyphs[++close].code);
    size_t middle = close < scan->count ? find_middle(scan, open, close) : 0;
    *at = close < scan->count ? close + 1 : close;
    if (!middle)
        return error_at(scan->error, line_span(scan, open, *at), "%s", form);
    return read_number(scan, open + 1, middle, &point->time) &&
           read_number(scan, middle + 1, close, &point->value);
}

static size_t skip_separators(const struct line_scan *scan, size_t at)
{
    while (scan->glyphs[at].code == ' ' || scan->glyphs[at].code == ',' ||
           scan->glyphs[at].code == ';')
        at++;
    return at;
}

/* An equation can open with a bracket too, as (1 + t)y' = y does. */
static bool opens_point(const struct line_scan *scan, size_t at)
{
    if (scan->glyphs[at].code != '(')
        return false;
    const struct glyph *stop = scan->glyphs + at;
    for (int depth = 1; depth > 0 && stop->code;)
        depth += glyph_bracket((++stop)->code);
    size_t after = (size_t)(stop - scan->glyphs) + (stop->code != 0);
    return find_middle(scan, at, after) || scan->glyphs[line_find_stop(scan, at)].code != '=';
}

static bool read_points(struct line_scan *scan, struct statement *statement, size_t first,
                        size_t *at)
{
    struct data_point *points = NULL;
    size_t count = 0;
    bool read = true;
    *at = first;
    for (size_t next = line_skip_spaces(scan, first); read && opens_point(scan, next);
         next = skip_separators(scan, *at)) {
        points = memory_grow(points, count, sizeof *points);
        *at = next;
        read = read_point(scan, at, &points[count++]);
    }
    if (count)
        statement->points =
            memcpy(arena_alloc(scan->arena, count, sizeof *points), points, count * sizeof *points);
    statement->point_count = count;
    statement->value = line_span(scan, first, *at);
    statement->text = "";
    free(points);
    return read;
}

bool data_line_read(struct line_scan *scan, struct statement *statement, size_t sign, size_t *at)
{
    if (!read_points(scan, statement, sign + 1, at))
        return false;
    statement->whole = (struct span){statement->head.start, line_span(scan, sign, *at).end};
    size_t next = line_skip_spaces(scan, *at);
    if (statement->point_count || !scan->glyphs[next].code || scan->glyphs[next].code == '#')
        return true;
    return error_at(scan->error, line_span(scan, next, line_find_stop(scan, next)), "%s", form);
}

bool data_line_goes_on(const struct line_scan *scan, size_t at)
{
    const struct statements *out = scan->out;
    if (!out->count)
        return false;
    const struct statement *before = &out->items[out->count - 1];
    return before->kind == STATEMENT_SETTING && before->setting == SETTING_DATA &&
           opens_point(scan, at);
}

bool data_line_read_more(struct line_scan *scan, size_t *at)
{
    struct statement *statement = line_add_statement(scan, STATEMENT_SETTING);
    *statement = statement[-1];
    statement->comment = NULL;
    bool read = read_points(scan, statement, *at, at);
    statement->whole = statement->value;
    return read;
}
