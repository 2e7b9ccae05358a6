#include "language/split/data_line.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "language/lex/literal.h"
#include "language/split/data_pair.h"

/* The bracket that closes the one at `open`, or the end of the line. */
static size_t find_close(const struct line_scan *scan, size_t open)
{
    return (size_t)(glyph_find_inside(scan->glyphs + open, "") - scan->glyphs);
}

static bool ends_line(const struct line_scan *scan, size_t at)
{
    uint32_t code = scan->glyphs[line_skip_spaces(scan, at)].code;
    return !code || code == '#';
}

/* An equation can open with a bracket too, as (1 + t)y' = y does. */
static bool opens_point(const struct line_scan *scan, size_t at)
{
    if (scan->glyphs[at].code != '(')
        return false;
    size_t close = find_close(scan, at);
    for (size_t i = at; i < close; i++) {
        if (line_is_separator(scan->glyphs + i))
            return true;
    }
    return scan->glyphs[line_find_stop(scan, at)].code != '=';
}

/* The brackets round a whole list, as Python and LaTeX have them; and a sentence's full stop. */
static bool is_decoration(const struct line_scan *scan, size_t at)
{
    uint32_t code = scan->glyphs[at].code;
    if (code == '(')
        return false;
    if (glyph_bracket(code) > 0)
        return scan->glyphs[line_skip_spaces(scan, at + 1)].code == '(' || ends_line(scan, at + 1);
    return glyph_bracket(code) < 0 || (code == '.' && ends_line(scan, at + 1));
}

static size_t skip_separators(const struct line_scan *scan, size_t at)
{
    while (scan->glyphs[at].code == ' ' || scan->glyphs[at].code == ',' ||
           scan->glyphs[at].code == ';')
        at++;
    return line_has_word(scan, at, "and") ? line_skip_spaces(scan, at + strlen("and")) : at;
}

/* A line of its own with no brackets, as two columns of a spreadsheet are pasted. Returns where it
 * ends, or 0 if it is none. */
static size_t find_bare_row(const struct line_scan *scan, size_t at)
{
    const struct glyph *glyphs = scan->glyphs;
    if (!literal_starts(glyphs + at + (glyphs[at].code == '-')) || at != line_skip_spaces(scan, 0))
        return 0;
    for (; glyphs[at].code && glyphs[at].code != '#'; at++) {
        if (glyphs[at].code == '=' || glyphs[at].code == ':')
            return 0;
    }
    while (glyphs[at - 1].code == ' ' || glyphs[at - 1].code == ',' || glyphs[at - 1].code == ';')
        at--;
    return at;
}

/* point = "(" pair ")" | pair, alone on its line */
static bool read_point(struct line_scan *scan, size_t *at, struct pair_marks *marks,
                       struct data_point *point)
{
    size_t open = *at;
    if (scan->glyphs[open].code != '(') {
        *at = find_bare_row(scan, open);
        struct span row = line_span(scan, open, *at);
        /* A row whose second cell is empty: its 0,5 is one number. */
        if (scan->text[row.end] == '\t' &&
            !memchr(scan->text + row.start, '\t', row.end - row.start) &&
            !scan->glyphs[line_skip_spaces(scan, *at)].code)
            return error_at(scan->error, row, "this time has no value; delete the line");
        return data_pair_read(scan, open, *at, marks, point);
    }
    size_t close = find_close(scan, open);
    if (close == scan->count)
        return error_at(scan->error, line_span(scan, open, open + 1),
                        "this ( is never closed; keep each point on one line");
    *at = close + 1;
    return data_pair_read(scan, open + 1, close, marks, point);
}

/* Another statement may follow the points, but nothing else. */
static bool check_rest(struct line_scan *scan, size_t at)
{
    size_t next = skip_separators(scan, at);
    if (ends_line(scan, next))
        return true;
    size_t stop = line_find_stop(scan, next);
    if (line_is_assignment(scan->glyphs + stop))
        return true;
    struct span span = line_span(scan, next, stop);
    if (text_ends_with(line_keep(scan, span), ".csv") ||
        text_ends_with(line_keep(scan, span), ".xlsx"))
        return error_at(
            scan->error, span,
            "a model holds the points themselves; take them from a file with --data FILE, "
            "or O on the screen");
    return error_at(scan->error, span, "%s", data_pair_form);
}

static bool read_points(struct line_scan *scan, struct statement *statement, size_t first,
                        size_t *at)
{
    struct data_point *points = NULL;
    struct pair_marks marks = {0};
    size_t count = 0;
    bool read = true;
    *at = first;
    for (size_t next = line_skip_spaces(scan, first); read; next = skip_separators(scan, *at)) {
        if (is_decoration(scan, next)) {
            *at = next + 1;
            continue;
        }
        if (!opens_point(scan, next) && !find_bare_row(scan, next))
            break;
        points = memory_grow(points, count, sizeof *points);
        *at = next;
        read = read_point(scan, at, &marks, &points[count++]);
    }
    statement->points = arena_copy(scan->arena, points, count, sizeof *points);
    statement->point_count = count;
    statement->value = line_span(scan, first, *at);
    statement->text = "";
    free(points);
    return read && check_rest(scan, *at);
}

bool data_line_read(struct line_scan *scan, struct statement *statement, size_t sign, size_t *at)
{
    bool read = read_points(scan, statement, sign + 1, at);
    statement->whole = (struct span){statement->head.start, line_span(scan, sign, *at).end};
    return read;
}

bool data_line_goes_on(const struct line_scan *scan, size_t at)
{
    const struct statements *out = scan->out;
    if (!out->count || !statement_is_setting(&out->items[out->count - 1], SETTING_DATA))
        return false;
    return opens_point(scan, at) || is_decoration(scan, at) || find_bare_row(scan, at);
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
