#include "language/grammar/grammar.h"

#include "language/grammar/angle.h"
#include "language/grammar/condition.h"
#include "language/grammar/numeral.h"
#include "language/grammar/operand.h"
#include "language/lint/exponent.h"
#include "language/parser/keyword.h"
#include "language/parser/name_product.h"
#include "language/parser/unit.h"

static struct expr *parse_signed(struct parser *parser);

/* bracketed = "(" expression ")" | "[" expression "]" | "{" expression "}" | "|" expression "|" */
struct expr *grammar_bracketed(struct parser *parser)
{
    struct token open = parser->lexer.token;
    bool in_list = parser->lexer.in_list, in_bars = parser->in_bars;
    parser->lexer.in_list = false;
    parser->in_bars = open.sign == '|';
    lexer_next(&parser->lexer);
    struct expr *inside = parser_nested(parser, condition_pieces);
    parser->in_bars = in_bars;
    if (!inside || !parser_close(parser, &open, in_list))
        return NULL;
    return inside;
}

/* root = "√" ( bracketed | factor )
 * Typed text has no bar over the operand, so √2y is refused. */
static struct expr *parse_root(struct parser *parser)
{
    size_t start = parser->lexer.token.span.start;
    lexer_next(&parser->lexer);
    if (glyph_bracket(parser->lexer.token.sign) > 0)
        return parser_apply(parser, "sqrt", grammar_bracketed(parser), NULL);
    size_t inside = parser->lexer.token.span.start;
    struct expr *operand = parser_nested(parser, grammar_factor);
    if (!operand || !keyword_allows_operand(parser))
        return parser_apply(parser, "sqrt", operand, NULL);
    const char *first = parser_quote(parser, inside, parser->lexer.token.previous_end);
    size_t next = parser->lexer.token.span.start;
    if (!parser_nested(parser, grammar_factor))
        return NULL;
    size_t end = parser->lexer.token.previous_end;
    const char *rest = parser_quote(parser, next, end);
    struct arena *arena = &parser->model->arena;
    return parser_refuse_ambiguous(parser, (struct span){start, end},
                                   arena_format(arena, "sqrt(%s*%s)", first, rest),
                                   arena_format(arena, "sqrt(%s)*%s", first, rest));
}

/* primary = numeral | operand | bracketed | root */
static struct expr *parse_primary(struct parser *parser)
{
    const struct token *token = &parser->lexer.token;
    if (token->kind != TOKEN_NAME && !keyword_allows_operand(parser))
        return parser_refuse_token(parser, "a number, a name or a bracket");
    if (token->kind == TOKEN_NUMBER)
        return numeral_parse(parser);
    if (token->kind == TOKEN_NAME)
        return operand_parse(parser);
    if (token->sign == U'√')
        return parse_root(parser);
    if (token->sign == '|')
        return parser_apply(parser, "abs", grammar_bracketed(parser), NULL);
    return grammar_bracketed(parser);
}

/* a/2b or e^2t: more follows the operand of / or ^ with no sign between. The whole begins at byte
 * `start`, and that operand at byte `operand`. */
static struct expr *refuse_run_on(struct parser *parser, size_t start, size_t operand)
{
    const char *left = parser_quote(parser, start, operand);
    const char *first = parser_quote(parser, operand, parser->lexer.token.previous_end);
    size_t next = parser->lexer.token.span.start;
    if (!parser_nested(parser, grammar_factor))
        return NULL;
    size_t end = parser->lexer.token.previous_end;
    struct arena *arena = &parser->model->arena;
    return parser_refuse_ambiguous(
        parser, (struct span){start, end},
        arena_format(arena, "%s(%s)", left, parser_quote(parser, operand, end)),
        arena_format(arena, "(%s%s)*%s", left, first, parser_quote(parser, next, end)));
}

/* The operand after / or ^, where 2×10^3 might be one number or two. */
static struct expr *parse_tight_operand(struct parser *parser, size_t start)
{
    struct token token = parser->lexer.token;
    if (token.kind != TOKEN_NUMBER || !token.literal.power_of_ten)
        return parse_signed(parser);
    size_t times = token.first;
    const struct glyph *glyphs = parser->lexer.glyphs.items;
    while (glyphs[times].code != GLYPH_TIMES && glyphs[times].code != 'x')
        times++;
    struct arena *arena = &parser->model->arena;
    return parser_refuse_ambiguous(
        parser, (struct span){start, token.span.end},
        arena_format(arena, "%s(%s)", parser_quote(parser, start, token.span.start),
                     parser_quote(parser, token.span.start, token.span.end)),
        arena_format(arena, "(%s)*%s", parser_quote(parser, start, glyphs[times].start),
                     parser_quote(parser, glyphs[times].end, token.span.end)));
}

static bool is_constant_e(const struct expr *expr)
{
    return expr->kind == EXPR_BUILTIN && expr->builtin == builtin_find("e");
}

/* power = primary [ degrees | "^" signed ]
 * 3x^2y is 3 x² y to everyone, but e^2t and x^ny are not agreed on. */
static struct expr *parse_power(struct parser *parser)
{
    size_t start = parser->lexer.token.span.start;
    struct expr *base = parse_primary(parser);
    if (base && angle_take_degrees(parser, start, base))
        return angle_in_radians(parser, base);
    if (!base || !lexer_take(&parser->lexer, '^'))
        return base;
    struct token first = parser->lexer.token;
    struct expr *exponent = first.literal.power_of_ten ? parse_tight_operand(parser, start)
                                                       : parser_nested(parser, parse_signed);
    if (!exponent)
        return NULL;
    bool plain_power =
        first.kind == TOKEN_NUMBER && base->kind != EXPR_NUMBER && !is_constant_e(base);
    if (glyph_bracket(first.sign) <= 0 && !plain_power && keyword_allows_operand(parser) &&
        !name_product_at_function(parser))
        return refuse_run_on(parser, start, first.span.start);
    exponent_check_power(parser, start, &first, base, exponent);
    if (is_constant_e(base))
        return parser_apply(parser, "exp", exponent, NULL);
    if (!parser_count_operation(parser))
        return NULL;
    return expr_node(&parser->model->arena, EXPR_POWER, base, exponent);
}

/* factor = power [ unit ] */
struct expr *grammar_factor(struct parser *parser)
{
    bool number = parser->lexer.token.kind == TOKEN_NUMBER;
    struct expr *factor = parse_power(parser);
    return factor && unit_take(parser, number) ? factor : NULL;
}

/* signed = ( "-" | "+" ) signed | factor */
static struct expr *parse_signed(struct parser *parser)
{
    if (lexer_take(&parser->lexer, '+'))
        return parser_nested(parser, parse_signed);
    if (!lexer_take(&parser->lexer, '-'))
        return grammar_factor(parser);
    struct expr *operand = parser_nested(parser, parse_signed);
    if (!operand)
        return NULL;
    if (operand->kind == EXPR_NUMBER) {
        operand->number = -operand->number;
        return operand;
    }
    if (!parser_count_operation(parser))
        return NULL;
    return expr_node(&parser->model->arena, EXPR_NEGATE, operand, NULL);
}

/* A sum or product of the operands linked to `first`; or `first` itself, if it is alone. */
static struct expr *chain_of(struct parser *parser, enum expr_kind kind, struct expr *first)
{
    return first->next ? expr_node(&parser->model->arena, kind, first, first->next) : first;
}

/* A factor with no sign between it and the one at byte `previous`. It cannot be a number: "x 2" may
 * have lost its ^, and 2½ is not 2·(1/2). */
static struct expr *parse_implied_factor(struct parser *parser, size_t previous)
{
    const struct token *token = &parser->lexer.token;
    /* A bracket that shares its bytes with what it holds was typed as one character, such as ½. */
    bool fraction = token->sign == '(' &&
                    parser->lexer.glyphs.items[token->first + 1].start == token->span.start;
    bool mixed_number = fraction && glyph_is_digit((unsigned char)parser->model->text[previous]);
    if (token->kind != TOKEN_NUMBER && !mixed_number)
        return grammar_factor(parser);
    const char *before = parser_quote(parser, previous, token->previous_end);
    const char *number = parser_quote(parser, token->span.start, token->span.end);
    return parser_fail(parser, token->span,
                       "an operator is missing before %s; write %s*%s or %s%c%s", number, before,
                       number, before, fraction ? '+' : '^', number);
}

/* What follows a /, whose dividend begins at byte `dividend`. */
static struct expr *parse_divisor(struct parser *parser, size_t dividend)
{
    size_t start = parser->lexer.token.span.start;
    struct expr *divisor = parse_tight_operand(parser, dividend);
    if (!divisor)
        return NULL;
    if (keyword_allows_operand(parser))
        return refuse_run_on(parser, dividend, start);
    return expr_inverted(divisor);
}

/* product = signed { ( "*" | "/" ) signed | factor } */
static struct expr *parse_product(struct parser *parser)
{
    size_t previous = parser->lexer.token.span.start;
    struct expr *first = parse_signed(parser);
    for (struct expr *last = first; last; last = last->next) {
        bool divides = lexer_take(&parser->lexer, '/');
        bool multiplies = !divides && lexer_take(&parser->lexer, '*');
        if (!divides && !multiplies && !keyword_allows_operand(parser))
            return chain_of(parser, EXPR_PRODUCT, first);
        if (!parser_count_operation(parser))
            return NULL;
        size_t start = parser->lexer.token.span.start;
        if (divides)
            last->next = parse_divisor(parser, previous);
        else if (multiplies)
            last->next = parse_signed(parser);
        else
            last->next = parse_implied_factor(parser, previous);
        previous = start;
    }
    return NULL;
}

/* sum = product { ( "+" | "-" ) product } */
struct expr *grammar_sum(struct parser *parser)
{
    struct expr *first = parse_product(parser);
    for (struct expr *last = first; last; last = last->next) {
        bool subtracts = lexer_take(&parser->lexer, '-');
        if (!subtracts && !lexer_take(&parser->lexer, '+'))
            return chain_of(parser, EXPR_SUM, first);
        if (!parser_count_operation(parser))
            return NULL;
        last->next = parse_product(parser);
        if (last->next)
            last->next->inverse = subtracts;
    }
    return NULL;
}
