#include "language/parser/parser.h"

#include <string.h>

#include "base/number.h"

struct expr *parser_fail(struct parser *parser, struct span span, const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    error_at(parser->builder->error, span, "%s", buffer_text(&message));
    buffer_free(&message);
    return NULL;
}

const char *parser_quote(struct parser *parser, size_t start, size_t end)
{
    return builder_quote(parser->builder, (struct span){start, end});
}

struct expr *parser_refuse_ambiguous(struct parser *parser, struct span span, const char *one,
                                     const char *other)
{
    return parser_fail(parser, span, "%s can be read two ways; write %s or %s",
                       parser_quote(parser, span.start, span.end), one, other);
}

/* What someone who typed this sign most likely wanted. */
static const char *hint_for(const struct parser *parser, uint32_t sign)
{
    static const struct {
        uint32_t sign;
        const char *hint;
    } hints[] = {
        {'%', "; for a remainder write mod(a, b)"},
        {'!', "; for a factorial write gamma(n + 1)"},
        {'\'', "; a prime goes straight after a variable's name"},
        {'&', "; write a and b"},
        {'\\', "; this LaTeX command is not known here, so write it in plain text"},
        {',', "; a decimal comma has a digit on each side"},
    };
    for (size_t i = 0; i < COUNT_OF(hints); i++) {
        if (hints[i].sign == sign)
            return hints[i].hint;
    }
    return glyph_bracket(sign) < 0 && parser->depth == 0 ? "; no bracket is open" : "";
}

struct expr *parser_refuse_token(struct parser *parser, const char *expected)
{
    const struct token *token = &parser->lexer.token;
    if (token->kind == TOKEN_END)
        return parser_fail(parser, token->span, "%s is missing here", expected);
    return parser_fail(parser, token->span, "expected %s, not '%s'%s", expected,
                       parser_quote(parser, token->span.start, token->span.end),
                       hint_for(parser, token->sign));
}

bool parser_descend(struct parser *parser)
{
    if (parser->depth == MODEL_MOST_NESTING)
        return error_at(parser->builder->error, parser->lexer.token.span,
                        "this is over the limit of nesting %d deep", MODEL_MOST_NESTING);
    parser->depth++;
    return true;
}

void parser_ascend(struct parser *parser)
{
    parser->depth--;
}

bool parser_count_operation(struct parser *parser)
{
    if (++parser->builder->operations <= MODEL_MOST_OPERATIONS)
        return true;
    parser_fail(parser, parser->lexer.token.span, "the model is over the limit of %s operations",
                number_count(MODEL_MOST_OPERATIONS).text);
    return false;
}

bool parser_close(struct parser *parser, const struct token *open, bool in_list)
{
    static const char pairs[] = "()[]{}||";
    uint32_t close = (uint32_t)strchr(pairs, (int)open->sign)[1];
    parser->lexer.in_list = in_list;
    if (lexer_take(&parser->lexer, close))
        return true;
    const struct token *token = &parser->lexer.token;
    if (token->kind == TOKEN_END)
        parser_fail(parser, open->span, "this %c is never closed; add %c", (char)open->sign,
                    (char)close);
    else if (glyph_bracket(token->sign) < 0)
        parser_fail(parser, token->span, "this %c does not match the %c before it; write %c",
                    (char)token->sign, (char)open->sign, (char)close);
    else
        parser_refuse_token(parser, "an operator or a closing bracket");
    return false;
}

struct expr *parser_use(struct parser *parser, enum expr_kind kind, int symbol)
{
    parser->uses = memory_grow(parser->uses, parser->use_count, sizeof *parser->uses);
    parser->uses[parser->use_count++] = symbol;
    return expr_leaf(&parser->model->arena, kind, symbol);
}

bool parser_may_be_time(const struct parser *parser, const char *name)
{
    return !parser->builder->time_known && (strcmp(name, "t") == 0 || strcmp(name, "x") == 0);
}

void parser_settle_time(struct parser *parser, const char *name)
{
    if (parser->builder->time_known)
        return;
    parser->builder->time_known = true;
    parser->model->symbols[MODEL_TIME].name = arena_copy_text(&parser->model->arena, name);
    names_put(&parser->model->names, model_time(parser->model), MODEL_TIME);
}

struct expr *parser_nested(struct parser *parser, struct expr *(*rule)(struct parser *parser))
{
    if (!parser_descend(parser))
        return NULL;
    struct expr *expr = rule(parser);
    parser_ascend(parser);
    return expr;
}

struct expr *parser_apply(struct parser *parser, const char *name, struct expr *first,
                          struct expr *second)
{
    if (!first || !parser_count_operation(parser))
        return NULL;
    return expr_apply(&parser->model->arena, name, first, second);
}

bool parser_is_time(const struct parser *parser, const struct expr *expr)
{
    return (expr->kind == EXPR_SYMBOL && expr->index == MODEL_TIME) ||
           (expr->kind == EXPR_ARGUMENT &&
            strcmp(parser->statement->arguments[expr->index], model_time(parser->model)) == 0);
}

bool parser_names_a_variable(const struct parser *parser, const struct expr *expr)
{
    if (expr->kind == EXPR_SYMBOL)
        return parser->model->symbols[expr->index].kind == SYMBOL_VARIABLE;
    for (const struct expr *operand = expr->first; operand; operand = operand->next) {
        if (parser_names_a_variable(parser, operand))
            return true;
    }
    return false;
}
