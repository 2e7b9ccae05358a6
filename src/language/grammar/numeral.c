#include "language/grammar/numeral.h"

#include <string.h>

#include "base/number.h"
#include "language/lint/exponent.h"
#include "language/lint/unit_lookalike.h"
#include "language/symbols/warning.h"

/* 1.000 is a thousand to those who write decimal commas, and whether this writer does is only known
 * at the end of the text. */
static void note_decimal_mark(struct parser *parser, const struct token *token)
{
    struct builder *builder = parser->builder;
    builder->model->decimal_commas |= token->literal.decimal_mark == ',';
    builder->decimal_points |= token->literal.decimal_mark == '.';
    const char *digits = builder->model->text + token->span.start;
    size_t length = token->span.end - token->span.start;
    if (token->literal.decimal_mark == ',' && memchr(digits, '.', length)) {
        warning_add(builder, token->span,
                    "%s is read as %s, though other numbers have decimal points; write that, or "
                    "put a space after a comma that separates",
                    builder_quote(builder, token->span), number_exact(token->literal.value).text);
        warning_only_if(builder, WARN_IF_DECIMAL_POINTS, MODEL_TIME);
    }
    if (token->literal.status == LITERAL_POINT_OR_GROUP && !builder->comma_ambiguity.located) {
        const char *typed = parser_quote(parser, token->span.start, token->span.end);
        error_at(&builder->comma_ambiguity, token->span,
                 "%s can be read two ways in a text with decimal commas; write %s or %s0", typed,
                 number_exact(token->literal.grouped).text, typed);
    }
}

/* 2e-3t is what a PDF leaves of 2e⁻³ᵗ. */
static bool check_exponent(struct parser *parser, const struct token *number)
{
    const struct token *next = &parser->lexer.token;
    struct name name = lexer_name(&parser->lexer);
    const char *typed = parser_quote(parser, number->span.start, number->span.end);
    const char *mark = strchr(typed, 'e');
    if (!mark || next->span.start != number->span.end ||
        strcmp(name.text, model_time(parser->model)) != 0)
        return true;
    struct arena *arena = &parser->model->arena;
    parser_refuse_ambiguous(
        parser, (struct span){number->span.start, next->span.end},
        arena_format(arena, "%.*s^(%s%s)", (int)(mark + 1 - typed), typed, mark + 1, name.text),
        arena_format(arena, "%s*%s", typed, name.text));
    return false;
}

struct expr *numeral_parse(struct parser *parser)
{
    struct token token = parser->lexer.token;
    const struct literal *literal = &token.literal;
    if (literal->status == LITERAL_COMMA_OR_GROUP)
        return parser_refuse_ambiguous(parser, token.span, number_exact(literal->grouped).text,
                                       number_exact(literal->value).text);
    if (literal->status == LITERAL_MALFORMED)
        return parser_fail(parser, token.span,
                           "%s is not a number: it takes one decimal mark, and thousands in threes",
                           parser_quote(parser, token.span.start, token.span.end));
    if (literal->status == LITERAL_TOO_LARGE)
        return parser_fail(parser, token.span, "this number is too large; the largest is 1.8e308");
    note_decimal_mark(parser, &token);
    lexer_next(&parser->lexer);
    if (literal->exponent && parser->lexer.token.kind == TOKEN_NAME &&
        !check_exponent(parser, &token))
        return NULL;
    if (!exponent_check_number(parser, &token))
        return NULL;
    unit_lookalike_check(parser, &token);
    return expr_number(&parser->model->arena, literal->value);
}
