#include "language/lint/second_argument.h"

#include "base/number.h"
#include "base/spelling.h"
#include "language/symbols/warning.h"

/* The comma between digits that the bracket ends with, as in (y/3,2); or NULL. */
static const struct glyph *final_comma(const struct lexer *lexer, const struct token *open)
{
    const struct glyph *at = glyph_find_inside(lexer->glyphs.items + open->first, ";");
    if (at->code == ';')
        return NULL;
    while (at[-1].code == ' ')
        at--;
    const struct glyph *end = at;
    while (glyph_is_digit(at[-1].code))
        at--;
    return at < end && at[-1].code == ',' && glyph_is_digit(at[-2].code) ? at - 1 : NULL;
}

/* Where the digits and points before the comma begin, and how many points there are. */
static const struct glyph *number_before(const struct glyph *comma, int *points)
{
    const struct glyph *at = comma;
    for (*points = 0; glyph_is_digit(at[-1].code) || at[-1].code == '.'; at--)
        *points += at[-1].code == '.';
    return at;
}

bool second_argument_follows_number(struct parser *parser)
{
    const struct glyph *comma = final_comma(&parser->lexer, &parser->lexer.token);
    if (!comma)
        return false;
    int points;
    const struct glyph *number = number_before(comma, &points);
    if (points != 1)
        return false;
    if (literal_read(number, false).status == LITERAL_MALFORMED)
        return true;
    parser->builder->split_a_number = !parser->builder->keeps_numbers_whole;
    return parser->builder->split_a_number;
}

void second_argument_check(struct parser *parser, const struct expr *call, struct span name,
                           const struct token *open)
{
    bool rounds = call->builtin == builtin_find("round");
    bool stairs = call->builtin == builtin_find("floor") || call->builtin == builtin_find("ceil");
    const char *function = builder_quote(parser->builder, name);
    if (call->first->next || !(rounds || stairs || text_same_ignoring_case(function, "log")))
        return;
    const struct glyph *comma = final_comma(&parser->lexer, open);
    if (!comma)
        return;
    int points;
    const struct glyph *number = number_before(comma, &points), *end = comma + 1;
    /* No one divides or multiplies by the 0 of 0,5. */
    if (number->code == '0')
        return;
    while (glyph_is_digit(end->code))
        end++;
    struct arena *arena = &parser->model->arena;
    const char *first = parser_quote(parser, open->span.end, comma->start);
    const char *second = parser_quote(parser, comma->end, end[-1].end);
    const char *other = arena_format(arena, "ln(%s)/ln(%s)", first, second);
    if (rounds)
        other = arena_format(arena, "%s(%s; %s)", function, first, second);
    else if (stairs)
        other = arena_format(arena, "(%s*%s((%s)/%s))", second, function, first, second);
    warning_two_readings(parser->builder,
                         (struct span){name.start, parser->lexer.token.previous_end},
                         arena_format(arena, "%s(%s%s)", function,
                                      parser_quote(parser, open->span.end, number->start),
                                      number_exact(literal_read(number, false).value).text),
                         other);
}
