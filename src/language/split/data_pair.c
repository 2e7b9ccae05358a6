#include "language/split/data_pair.h"

#include "language/lex/literal.h"

const char data_pair_form[] =
    "data are pairs of a time and a value, as in data y: (0, 30), (1, 47.2)";

/* From the surest to the least sure. The last two may also stand inside a number. */
enum divider { BY_SEMICOLON, BY_TAB, BY_SPACED_COMMA, BY_COMMA_OR_SPACE, NO_DIVIDER };

static enum divider divider_at(const struct line_scan *scan, size_t at)
{
    const struct glyph *glyph = scan->glyphs + at;
    if (glyph->code == ';' || glyph->code == '|')
        return BY_SEMICOLON;
    if (glyph->code == ',')
        return line_is_separator(glyph) ? BY_SPACED_COMMA : BY_COMMA_OR_SPACE;
    if (glyph->code != ' ' || glyph[-1].code == ' ' || glyph[-1].code == ',')
        return NO_DIVIDER;
    bool before_comma = scan->glyphs[line_skip_spaces(scan, at)].code == ',';
    return scan->text[glyph->start] == '\t' && !before_comma ? BY_TAB : BY_COMMA_OR_SPACE;
}

/* From the glyphs and not the text, since LaTeX has been normalised in them. */
static struct literal literal_between(const struct line_scan *scan, size_t first, size_t last)
{
    struct buffer text = {0};
    while (last > first && scan->glyphs[last - 1].code == ' ')
        last--;
    for (size_t at = line_skip_spaces(scan, first); at < last; at++)
        text_add_code(&text, scan->glyphs[at].code);
    struct literal literal = literal_read_cell(buffer_text(&text));
    buffer_free(&text);
    return literal;
}

/* The surest kind of divider decides. Of several of that kind, just one may leave two numbers. */
static bool find_middle(struct line_scan *scan, size_t first, size_t last, size_t *middle)
{
    enum { MOST_TRIED = 16 };
    enum divider surest = NO_DIVIDER;
    for (size_t at = first; at < last; at++) {
        if (divider_at(scan, at) < surest)
            surest = divider_at(scan, at);
    }
    int count = 0, sound = 0;
    for (size_t at = first; surest != NO_DIVIDER && at < last && count < MOST_TRIED; at++) {
        if (divider_at(scan, at) != surest)
            continue;
        bool leaves_numbers = literal_is_number(literal_between(scan, first, at)) &&
                              literal_is_number(literal_between(scan, at + 1, last));
        if (count++ == 0 || leaves_numbers)
            *middle = at;
        sound += leaves_numbers;
    }
    if (count == 1 || sound == 1)
        return true;
    struct span span = line_span(scan, first, last);
    if (sound > 1)
        return error_at(scan->error, span,
                        "these can be split into a time and a value in more than one way; put ; "
                        "between the two, as in (0,5; 47,2)");
    return error_at(scan->error, span, "this is not two numbers; %s", data_pair_form);
}

static bool refuse_doubtful(struct line_scan *scan, struct span span)
{
    const char *text = line_keep(scan, span);
    return error_at(scan->error, span,
                    "%s can be read two ways; write thousands with no mark, or decimals as %s0",
                    text, text);
}

static bool read_number(struct line_scan *scan, size_t first, size_t last, bool comma_is_decimal,
                        struct pair_marks *marks, double *value)
{
    struct span span = line_span(scan, first, last);
    struct literal literal = literal_between(scan, first, last);
    *value = literal.value;
    if (span.end <= span.start)
        return error_at(scan->error, span,
                        "a number is missing here; leave out a point that was not measured");
    if (!literal_is_number(literal))
        return error_at(scan->error, span, "'%s' is not a number; %s", line_keep(scan, span),
                        data_pair_form);
    if (literal.status == LITERAL_COMMA_OR_GROUP && !comma_is_decimal)
        return refuse_doubtful(scan, span);
    if (literal.status == LITERAL_POINT_OR_GROUP)
        marks->doubtful = span;
    marks->has_decimal_comma |= literal.decimal_mark == ',';
    return !(marks->has_decimal_comma && marks->doubtful.end) ||
           refuse_doubtful(scan, marks->doubtful);
}

bool data_pair_read(struct line_scan *scan, size_t first, size_t last, struct pair_marks *marks,
                    struct data_point *point)
{
    size_t middle = 0;
    first = line_skip_spaces(scan, first);
    while (last > first && scan->glyphs[last - 1].code == ' ')
        last--;
    if (!find_middle(scan, first, last, &middle))
        return false;
    /* Whoever divides with a semicolon keeps the comma for decimals. */
    bool comma_is_decimal = divider_at(scan, middle) == BY_SEMICOLON;
    return read_number(scan, first, middle, comma_is_decimal, marks, &point->time) &&
           read_number(scan, middle + 1, last, comma_is_decimal, marks, &point->value);
}
