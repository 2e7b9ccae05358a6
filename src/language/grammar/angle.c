#include "language/grammar/angle.h"

#include <string.h>

#include "base/word_list.h"
#include "language/parser/meaning.h"
#include "language/parser/name_product.h"
#include "language/parser/unit.h"
#include "language/symbols/warning.h"

/* T(0) = 90° is a temperature, and a = 45° is converted twice by cos(a*pi/180). */
static void check_meaning(struct parser *parser, struct span span)
{
    const char *text = parser->model->text, *name = parser->statement->name;
    const char *typed = builder_quote(parser->builder, span);
    if (parser->builder->checked_degrees || parser->builder->lone_value)
        return;
    parser->builder->checked_degrees = true;
    bool angles = strstr(text, "sin") || strstr(text, "cos") || strstr(text, "tan") ||
                  strstr(text, "θ") || strstr(text, "theta") || strstr(text, "φ") ||
                  strstr(text, "angle");
    if (!angles || (name && name[0] == 'T'))
        warning_add(
            parser->builder, span,
            "%s is read as an angle, and turned into radians; for a temperature write °C or °F",
            typed);
    else if (strstr(text, "/180") || strstr(text, "/ 180"))
        warning_add(parser->builder, span,
                    "%s is turned into radians already, so it needs no pi/180 where it is used",
                    typed);
}

bool angle_take_degrees(struct parser *parser, size_t start, const struct expr *value)
{
    struct lexer *lexer = &parser->lexer;
    struct token mark = lexer->token;
    bool word = value->kind == EXPR_NUMBER &&
                word_list_has("deg degree degrees", lexer_name(lexer).text) &&
                !meaning_is_known(meaning_of(parser, mark.first, mark.last)) &&
                !name_product_splits(parser);
    bool angle = (word || lexer_is(lexer, U'°')) && !unit_take_temperature(lexer);
    lexer->token = mark;
    if (!angle)
        return false;
    lexer_next(lexer);
    check_meaning(parser, (struct span){start, mark.span.end});
    /* The value is no longer the number that was typed, so an edit must take in all of it. */
    parser->units++;
    return true;
}

struct expr *angle_in_radians(struct parser *parser, struct expr *degrees)
{
    struct arena *arena = &parser->model->arena;
    struct expr *pi = expr_constant(arena, builtin_find("pi"));
    pi->next = expr_inverted(expr_number(arena, 180));
    return parser_count_operation(parser) ? expr_node(arena, EXPR_PRODUCT, degrees, pi) : NULL;
}
