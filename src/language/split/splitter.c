#include "language/split/splitter.h"

#include "language/lex/tex.h"
#include "language/split/event_line.h"

/* section = "[" name "]" [ comment ]
 * The name may hold ] and #, so it ends at the last ] that can end it before a plain comment. */
static size_t find_section_close(const struct line_scan *scan, size_t open)
{
    size_t close = 0;
    for (size_t i = open + 1; i < scan->count; i++) {
        if (scan->glyphs[i].code != ']')
            continue;
        const struct glyph *after = scan->glyphs + line_skip_spaces(scan, i + 1);
        if (!after->code || after->code == '#')
            close = i;
        if (!after->code || line_opens_comment_in_text(after))
            break;
    }
    return close;
}

static bool read_section(struct line_scan *scan, size_t open)
{
    size_t close = find_section_close(scan, open);
    struct span whole = line_span(scan, open, close ? close + 1 : scan->count);
    if (!close)
        return error_at(
            scan->error, whole,
            "a line that opens with [ names a case, and must end with ], as in [Case 1]");
    scan->section++;
    struct statement *statement = line_add_statement(scan, STATEMENT_SECTION);
    statement->whole = whole;
    statement->head = line_span(scan, open + 1, close);
    statement->text = line_keep(scan, statement->head);
    if (!statement->text[0])
        return error_at(scan->error, whole, "this case needs a name");
    return true;
}

/* [A] = .., [A](0) = .. or [A]' = .. */
static bool defines_concentration(const struct line_scan *scan, size_t at)
{
    return normalize_concentration_length(scan->glyphs + at) &&
           scan->glyphs[line_find_stop(scan, at)].code == '=';
}

/* [A]' = -k[A] could name a case, and does unless the text has concentrations elsewhere. */
static bool is_section(const struct line_scan *scan, size_t at)
{
    if (!defines_concentration(scan, at))
        return scan->glyphs[at].code == '[';
    return !scan->concentrations && find_section_close(scan, at);
}

/* statements = { statement [ ";" | "," | joining word ] } [ comment ] */
static bool read_statements(struct line_scan *scan)
{
    const struct glyph *glyphs = scan->glyphs;
    size_t at = 0;
    int before = scan->out->count;
    while (glyphs[at].code && glyphs[at].code != '#') {
        if (glyphs[at].code == ' ' || glyphs[at].code == ';' || glyphs[at].code == ',')
            at++;
        else if (scan->out->count > before && line_is_joining_word(scan, at))
            while (glyphs[at].code != ' ')
                at++;
        else if (!event_line_read(scan, &at))
            return false;
    }
    if (glyphs[at].code && scan->out->count > before)
        scan->out->items[scan->out->count - 1].comment = line_keep(
            scan,
            text_trim(scan->text, (struct span){glyphs[at + 1].start, glyphs[scan->count].start}));
    return true;
}

static void look_at(struct line_scan *scan, struct glyphs glyphs)
{
    scan->glyphs = glyphs.items;
    scan->count = glyphs.count;
}

/* line = section | comment | statements */
static bool read_line(struct line_scan *scan)
{
    const struct glyph *glyphs = scan->glyphs;
    size_t at = line_skip_spaces(scan, 0);
    if (is_section(scan, at))
        return read_section(scan, at);
    if (glyphs[at].code == '%' || (glyphs[at].code == '/' && glyphs[at + 1].code == '/'))
        return true;
    scan->line = tex_whole_line(scan->text, scan->line);
    struct glyphs mathematics = normalize_text(scan->text, scan->line);
    tex_normalize(&mathematics, TEX_LINE);
    look_at(scan, mathematics);
    bool read = read_statements(scan);
    glyphs_free(&mathematics);
    return read;
}

static bool note_concentration(struct line_scan *scan)
{
    size_t at = line_skip_spaces(scan, 0);
    scan->concentrations |= defines_concentration(scan, at) && !find_section_close(scan, at);
    scan->concentrations |= scan->glyphs[at].code == 'd' && defines_concentration(scan, at + 1);
    return true;
}

static bool for_each_line(struct line_scan *scan, bool (*visit)(struct line_scan *scan))
{
    const char *text = scan->text;
    bool read = true;
    for (size_t at = 0; read && text[at]; at = text_after_line(text, scan->line)) {
        scan->line = text_line_at(text, at);
        struct glyphs glyphs = normalize_text(text, scan->line);
        look_at(scan, glyphs);
        read = visit(scan);
        glyphs_free(&glyphs);
    }
    return read;
}

bool statements_read(const char *text, struct arena *arena, struct statements *out,
                     struct error *error)
{
    struct line_scan scan = {
        .text = text, .arena = arena, .out = out, .error = error, .section = SECTION_SHARED};
    for_each_line(&scan, note_concentration);
    return for_each_line(&scan, read_line);
}
