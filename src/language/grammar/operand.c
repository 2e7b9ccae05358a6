#include "language/grammar/operand.h"

#include <string.h>

#include "language/grammar/call.h"
#include "language/grammar/input_call.h"
#include "language/grammar/quantity.h"
#include "language/lint/exponent.h"
#include "language/lint/lookalike.h"
#include "language/parser/meaning.h"
#include "language/parser/name_product.h"

/* A constant, or a call. */
static struct expr *parse_builtin(struct parser *parser, const struct builtin *builtin,
                                  const char *name)
{
    struct lexer *lexer = &parser->lexer;
    struct expr *expr = expr_constant(&parser->model->arena, builtin);
    parser->statement->random |= builtin->kind == BUILTIN_UNIFORM;
    lookalike_check_name(parser, builtin);
    if (builtin->kind != BUILTIN_CONSTANT)
        return call_parse(parser, expr, name);
    struct token constant = lexer->token;
    lexer_next(lexer);
    if (builtin == builtin_find("e"))
        exponent_check_e(parser, &constant);
    /* A spreadsheet writes PI(). */
    struct token after = lexer->token;
    if (!lexer_take(lexer, '(') || !lexer_take(lexer, ')'))
        lexer->token = after;
    if (builtin == builtin_find("e") && !lexer_is(lexer, '^'))
        lines_note(&parser->model->notes, "e is not defined, so it is read as 2.71828...");
    return expr;
}

/* W(t) = .. can be used as plain W. A free x is left out: f(x) is how any function is written. */
static bool is_function_of_time(const struct parser *parser, const struct symbol *function)
{
    const char *argument = function->arguments[0];
    if (function->arity != 1)
        return false;
    return names_find(&parser->model->names, argument) == MODEL_TIME ||
           (strcmp(argument, "t") == 0 && parser_may_be_time(parser, argument));
}

static struct expr *parse_function(struct parser *parser, int index, const char *name)
{
    const struct symbol *function = &parser->model->symbols[index];
    struct expr *call = parser_use(parser, EXPR_CALL, index);
    struct token before = parser->lexer.token;
    lexer_next(&parser->lexer);
    bool alone = glyph_bracket(parser->lexer.token.sign) <= 0 && !lexer_is(&parser->lexer, '^');
    if (alone && is_function_of_time(parser, function)) {
        parser_settle_time(parser, function->arguments[0]);
        call->first = parser_use(parser, EXPR_SYMBOL, MODEL_TIME);
        return call;
    }
    parser->lexer.token = before;
    return call_parse(parser, call, name);
}

/* operand = leibniz | constant [ "(" ")" ] | call | argument | name { "'" } quantity */
struct expr *operand_parse(struct parser *parser)
{
    struct lexer *lexer = &parser->lexer;
    struct meaning meaning = meaning_of(parser, lexer->token.first, lexer->token.last);
    struct name name = lexer_name(lexer);
    /* A parameter named d must not hide d/dt y. */
    if (!meaning_is_known(meaning) || strcmp(name.text, "d") == 0) {
        bool found;
        struct expr *derivative = quantity_parse_leibniz(parser, &found);
        if (found)
            return derivative;
    }
    if (!meaning_is_known(meaning)) {
        if (!name_product_take_piece(parser, name.text))
            return NULL;
        meaning = meaning_of(parser, lexer->token.first, lexer->token.last);
        name = lexer_name(lexer);
        /* In tx either could be the time, until the first has become it. */
        if (!meaning_is_known(meaning)) {
            builder_refuse_name(parser->builder, name.text, lexer->token.span);
            return NULL;
        }
    }
    if (meaning.builtin)
        return parse_builtin(parser, meaning.builtin, name.text);
    if (meaning.symbol >= 0 && parser->model->symbols[meaning.symbol].lookup)
        return input_call_parse(parser, meaning.symbol, name.text);
    if (meaning_is_function(parser, meaning))
        return parse_function(parser, meaning.symbol, name.text);
    struct span span = lexer->token.span;
    lexer_next(lexer);
    if (meaning.argument >= 0)
        return expr_leaf(&parser->model->arena, EXPR_ARGUMENT, meaning.argument);
    if (meaning.symbol == MODEL_TIME)
        parser_settle_time(parser, name.text);
    int primes = lexer_take_primes(lexer);
    if (primes)
        return quantity_parse_derivative(parser, parser->model->symbols[meaning.symbol].name,
                                         primes, span);
    return quantity_parse(parser, meaning.symbol, span);
}
