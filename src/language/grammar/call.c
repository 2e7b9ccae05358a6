#include "language/grammar/call.h"

#include <string.h>

#include "base/spelling.h"
#include "base/word_list.h"
#include "language/grammar/condition.h"
#include "language/grammar/grammar.h"
#include "language/lint/lookalike.h"
#include "language/lint/second_argument.h"
#include "language/parser/keyword.h"
#include "language/parser/meaning.h"
#include "language/parser/name_product.h"
#include "language/parser/unit.h"
#include "language/symbols/warning.h"

/* The commas of max(0,5, 1) may be separators or decimal marks; these are the clues. */
struct argument_list {
    int count;
    bool tight_comma;  /* one stood between two digits */
    bool mixed_commas; /* one had a space after it, or looked like that of 1,000 */
};

static void note_separator(const struct lexer *lexer, struct argument_list *list)
{
    const struct glyph *at = lexer->glyphs.items + lexer->token.first;
    bool tight = at->code == ',' && glyph_is_digit(at[-1].code) && glyph_is_digit(at[1].code);
    list->tight_comma |= tight;
    list->mixed_commas |=
        at[1].code == ' ' || (tight && at[1].code == '0' && glyph_is_digit(at[2].code));
}

/* arguments = "(" expression { ( "," | ";" ) expression } ")", in brackets of any shape */
static bool parse_list(struct parser *parser, struct expr *call, int arity,
                       struct argument_list *list)
{
    struct lexer *lexer = &parser->lexer;
    struct token open = lexer->token;
    bool in_list = lexer->in_list, in_bars = parser->in_bars;
    /* Whoever separates the arguments with ; keeps the comma for decimals. */
    lexer->in_list =
        arity > 1 && glyph_find_inside(lexer->glyphs.items + open.first, ";")->code != ';';
    parser->in_bars = false;
    if (!parser_descend(parser))
        return false;
    for (struct expr **next = &call->first;; next = &(*next)->next) {
        lexer_next(lexer);
        *next = condition_expression(parser);
        if (!*next)
            return false;
        list->count++;
        if (!lexer_is(lexer, ',') && !lexer_is(lexer, ';'))
            break;
        note_separator(lexer, list);
    }
    parser_ascend(parser);
    parser->in_bars = in_bars;
    return parser_close(parser, &open, in_list);
}

static bool parse_arguments(struct parser *parser, struct expr *call, const char *name, int arity)
{
    static const char advice[] = "write decimals with a point, or put ; between the arguments";
    struct span span = parser->lexer.token.span;
    struct argument_list list = {0};
    bool rounds = call->builtin == builtin_find("round");
    if (rounds && second_argument_follows_number(parser))
        arity = 2;
    if (!parse_list(parser, call, arity, &list))
        return false;
    if (rounds && list.count > 1) {
        call->builtin = builtin_round_to_decimals();
        arity = 2;
    }
    span.end = parser->lexer.token.previous_end;
    bool variadic = call->builtin && call->builtin->variadic;
    if (list.count < arity || (list.count > arity && !variadic)) {
        parser_fail(parser, span, "%s takes %s%d argument%s, not %d%s%s", name,
                    variadic ? "at least " : "", arity, plural_ending((size_t)arity), list.count,
                    list.tight_comma ? "; " : "", list.tight_comma ? advice : "");
        return false;
    }
    if (list.count == arity || !list.tight_comma)
        return true;
    /* max(1,2, 3) is refused at once; max(1,2,3) only in a text that has decimal commas. */
    struct builder *builder = parser->builder;
    error_at(list.mixed_commas ? builder->error : &builder->comma_ambiguity, span,
             "a comma between digits in %s%s can be read two ways; put a space after each comma "
             "that separates, and %s",
             name, parser_quote(parser, span.start, span.end), advice);
    return !list.mixed_commas;
}

static bool at_implied_factor(struct parser *parser)
{
    return keyword_allows_operand(parser) && !name_product_at_function(parser);
}

/* A bare argument begins with `first`; `next` is `taken` into it, or is not. */
static void warn_of_end(struct parser *parser, struct span name, struct span first,
                        struct span next, bool taken)
{
    struct builder *builder = parser->builder;
    const char *function = builder_quote(builder, name), *left = builder_quote(builder, first);
    const char *right = builder_quote(builder, next);
    const char *inside = arena_format(&parser->model->arena, "%s(%s*%s)", function, left, right);
    const char *outside = arena_format(&parser->model->arena, "%s(%s)*%s", function, left, right);
    warning_two_readings(builder, (struct span){name.start, next.end}, taken ? inside : outside,
                         taken ? outside : inside);
}

/* sin w*t, as against sin t * y and sin t*cos t. */
static void check_factor_after(struct parser *parser, struct span name, struct span argument)
{
    struct lexer *lexer = &parser->lexer;
    struct token times = lexer->token;
    if (lexer_take(lexer, '*') && lexer->token.kind == TOKEN_NAME &&
        !name_product_at_function(parser)) {
        struct span next = lexer->token.span;
        bool time = strcmp(lexer_name(lexer).text, model_time(parser->model)) == 0;
        if (time || times.span.start == argument.end)
            warn_of_end(parser, name, argument, next, false);
    }
    lexer->token = times;
}

/* Whether the current token goes on with the angle of sin 2πt or cos ω t. */
static bool continues_angle(struct parser *parser, const struct expr *last)
{
    const struct token *token = &parser->lexer.token;
    if (token->kind != TOKEN_NAME || !at_implied_factor(parser))
        return false;
    bool frequency = last->builtin == builtin_find("pi") ||
                     (last->kind == EXPR_SYMBOL &&
                      word_list_has("ω omega", parser->model->symbols[last->index].name));
    bool time = meaning_of(parser, token->first, token->last).symbol == MODEL_TIME;
    return (frequency && time) ||
           glyph_is_letter(parser->lexer.glyphs.items[token->first - 1].code);
}

/* `last` is the latest factor of `angle`, or all of it. */
static struct expr *parse_rest_of_angle(struct parser *parser, struct expr *angle,
                                        struct expr *last)
{
    while (continues_angle(parser, last)) {
        struct expr *next = parser_count_operation(parser) ? grammar_factor(parser) : NULL;
        if (!next)
            return NULL;
        if (angle == last)
            angle = expr_node(&parser->model->arena, EXPR_PRODUCT, last, next);
        last->next = next;
        last = next;
    }
    return angle;
}

/* bare = factor | number factor | angle
 * sin x and sin 2x are agreed on; sin x y, sin 2*x and sin x/2 are not. */
static struct expr *parse_bare_argument(struct parser *parser, const char *name,
                                        struct span name_span)
{
    struct lexer *lexer = &parser->lexer;
    struct span span = lexer->token.span;
    if (lexer->token.kind == TOKEN_SIGN || name_product_at_function(parser))
        return parser_fail(parser, span, "%s is a function; write %s(...)", name, name);
    struct expr *argument = grammar_factor(parser);
    if (!argument)
        return NULL;
    struct expr *last = argument;
    if (argument->kind == EXPR_NUMBER && lexer->token.kind == TOKEN_NAME &&
        at_implied_factor(parser)) {
        struct span number = {span.start, lexer->token.previous_end}, next = lexer->token.span;
        struct expr *second = grammar_factor(parser);
        if (!second)
            return NULL;
        next.end = lexer->token.previous_end;
        /* Typed text has no bar to show how far a root reaches. */
        if (next.start > number.end || builtin_find(name) == builtin_find("sqrt") ||
            builtin_find(name) == builtin_find("cbrt"))
            warn_of_end(parser, name_span, number, next, true);
        argument = expr_node(&parser->model->arena, EXPR_PRODUCT, argument, second);
        last = second;
    }
    if (word_list_has("sin cos tan", name))
        argument = parse_rest_of_angle(parser, argument, last);
    if (!argument)
        return NULL;
    bool may_go_on = lexer_is(lexer, '/') || at_implied_factor(parser) ||
                     (lexer_is(lexer, '*') && argument->kind == EXPR_NUMBER);
    if (!may_go_on) {
        check_factor_after(parser, name_span, (struct span){span.start, lexer->token.previous_end});
        return argument;
    }
    const char *first = parser_quote(parser, span.start, lexer->token.previous_end);
    return parser_fail(parser, span,
                       "it is not clear where the argument ends; write %s(%s ...) or %s(%s) ...",
                       name, first, name, first);
}

/* The 2 of cos^2(t). */
static struct expr *parse_power(struct parser *parser, const char *name, struct span span)
{
    struct lexer *lexer = &parser->lexer;
    bool bracketed = lexer_take(lexer, '(') || lexer_take(lexer, '{');
    if (lexer_is(lexer, '-')) {
        const char *inverse = arena_format(&parser->model->arena, "a%s", name);
        return parser_fail(parser, span, "%s^-1 can be read two ways; write %s(x) or 1/%s(x)", name,
                           builtin_find(inverse) ? inverse : "the inverse function", name);
    }
    struct token power = lexer->token;
    lexer_next(lexer);
    if (power.kind != TOKEN_NUMBER ||
        (bracketed && !lexer_take(lexer, ')') && !lexer_take(lexer, '}')))
        return parser_fail(parser, span, "write this power after the argument: %s(x)^n", name);
    return expr_number(&parser->model->arena, power.literal.value);
}

/* log(8,2) is a logarithm to base 2 in a spreadsheet, and that of 8.2 with decimal commas. */
static bool check_log_base(struct parser *parser)
{
    struct token open = parser->lexer.token;
    lexer_next(&parser->lexer);
    struct token number = parser->lexer.token;
    lexer_next(&parser->lexer);
    bool may_have_base = number.literal.decimal_mark == ',' && lexer_is(&parser->lexer, ')');
    parser->lexer.token = open;
    if (may_have_base)
        return error_at(parser->builder->error, number.span,
                        "this comma can be read two ways; write ln(x)/ln(base), or the "
                        "decimal with a point");
    return true;
}

/* Names that mean one thing here and another in a spreadsheet. */
static bool check_spreadsheet_name(struct parser *parser, const char *name, struct span span)
{
    struct error *error = parser->builder->error;
    if (strcmp(name, "LOG") == 0)
        return error_at(error, span,
                        "LOG can be read two ways; write log10 for Excel's LOG, or ln");
    if (strcmp(name, "ATAN2") == 0)
        return error_at(error, span,
                        "ATAN2 can be read two ways: Excel's ATAN2(x, y) is atan2(y, x) here");
    if (!text_same_ignoring_case(name, "log"))
        return true;
    lines_note(&parser->model->notes, "log is the natural logarithm (ln); Excel's LOG is log10");
    return check_log_base(parser);
}

/* call = name [ "^" number ] ( arguments | "|" expression "|" | bare ) */
struct expr *call_parse(struct parser *parser, struct expr *call, const char *name)
{
    struct lexer *lexer = &parser->lexer;
    struct span span = lexer->token.span;
    int arity = call->builtin ? call->builtin->arity : parser->model->symbols[call->index].arity;
    lexer_next(lexer);
    if (call->builtin && !check_spreadsheet_name(parser, name, span))
        return NULL;
    struct expr *power = NULL;
    if (lexer_take(lexer, '^')) {
        power = parse_power(parser, name, span);
        if (!power)
            return NULL;
    }
    parser->builder->operations++;
    struct token open = lexer->token;
    bool read;
    if (glyph_bracket(open.sign) > 0) {
        read = parse_arguments(parser, call, name, arity);
        if (read)
            second_argument_check(parser, call, span, &open);
    } else if (lexer_is(lexer, '|') && !parser->in_bars && arity == 1) {
        call->first = grammar_factor(parser);
        read = call->first != NULL;
    } else if (call->builtin && arity == 1 && keyword_allows_operand(parser)) {
        if (!parser_descend(parser))
            return NULL;
        call->first = parse_bare_argument(parser, name, span);
        parser_ascend(parser);
        read = call->first != NULL;
    } else if (word_list_has("sin cos tan", name) && unit_take_flat_power(lexer) == -1) {
        return parser_fail(parser, span, "%s-1 seems to have lost its ^; write arc%s(...)", name,
                           name);
    } else {
        return parser_fail(parser, span,
                           "%s is a function, so write %s(...); or define it, as in %s = 1", name,
                           name, name);
    }
    if (!read)
        return NULL;
    lookalike_check_angle(parser, call, open.span.start);
    return power ? expr_node(&parser->model->arena, EXPR_POWER, call, power) : call;
}
