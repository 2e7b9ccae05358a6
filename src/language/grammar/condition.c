#include "language/grammar/condition.h"

#include <string.h>

#include "language/grammar/grammar.h"
#include "language/parser/keyword.h"
#include "language/parser/meaning.h"
#include "language/symbols/warning.h"

/* The built-in name of the comparison that is the current token, or NULL. */
static const char *comparison_at(const struct parser *parser)
{
    static const struct {
        uint32_t sign;
        const char *name;
    } comparisons[] = {{'<', "<"},   {U'≤', "<="}, {'>', ">"},
                       {U'≥', ">="}, {'=', "=="},  {U'≠', "!="}};
    for (size_t i = 0; i < COUNT_OF(comparisons); i++) {
        if (lexer_is(&parser->lexer, comparisons[i].sign))
            return comparisons[i].name;
    }
    return NULL;
}

/* not y < 1 has always been (not y) < 1, where nothing else in the text says that it is in words.
 */
static void warn_of_tight_not(struct parser *parser, size_t start, size_t sign)
{
    struct arena *arena = &parser->model->arena;
    size_t end = parser->lexer.token.previous_end;
    const char *text = parser->model->text;
    size_t operand = text_trim(text, (struct span){start + strlen("not"), end}).start;
    warning_two_readings(parser->builder, (struct span){start, end},
                         arena_format(arena, "(%s)%s", parser_quote(parser, start, sign),
                                      parser_quote(parser, sign, end)),
                         arena_format(arena, "not(%s)", parser_quote(parser, operand, end)));
}

/* The b < c of a < b < c, whose b begins with `middle`. That is parsed again, so that the two
 * comparisons share no nodes. */
static struct expr *parse_link(struct parser *parser, struct token *middle, const char *before)
{
    const char *comparison = comparison_at(parser);
    if (comparison[0] != before[0] || !strchr("<>", before[0]))
        return parser_fail(
            parser, parser->lexer.token.span,
            "comparisons chain only one way, as in a < b <= c; join others with and");
    if (parser->statement->random)
        return parser_fail(parser, parser->lexer.token.span,
                           "give the random number a name, and compare that");
    parser->lexer.token = *middle;
    struct expr *left = grammar_sum(parser);
    if (!left)
        return NULL;
    lexer_next(&parser->lexer);
    *middle = parser->lexer.token;
    struct expr *right = grammar_sum(parser);
    return right ? parser_apply(parser, comparison, left, right) : NULL;
}

static struct expr *parse_comparisons(struct parser *parser)
{
    size_t start = parser->lexer.token.span.start;
    bool after_not = strcmp(lexer_name(&parser->lexer).text, "not") == 0;
    struct expr *left = grammar_sum(parser);
    const char *comparison = comparison_at(parser);
    if (!left || !comparison)
        return left;
    size_t sign = parser->lexer.token.previous_end;
    lexer_next(&parser->lexer);
    struct token middle = parser->lexer.token;
    struct expr *right = grammar_sum(parser);
    if (!right)
        return NULL;
    if (after_not && left->builtin == builtin_find("not"))
        warn_of_tight_not(parser, start, sign);
    struct expr *first = parser_apply(parser, comparison, left, right);
    for (struct expr *last = first; last; last = last->next) {
        if (!comparison_at(parser))
            return first->next ? parser_apply(parser, "and", first, first->next) : first;
        last->next = parse_link(parser, &middle, comparison);
    }
    return NULL;
}

static struct expr *parse_negation(struct parser *parser)
{
    struct lexer *lexer = &parser->lexer;
    struct token word = lexer->token;
    if (!parser->worded || word.kind != TOKEN_NAME ||
        meaning_of(parser, word.first, word.last).builtin != builtin_find("not"))
        return parse_comparisons(parser);
    lexer_next(lexer);
    if (glyph_bracket(lexer->token.sign) <= 0)
        return parser_apply(parser, "not", parser_nested(parser, parse_negation), NULL);
    lexer->token = word;
    return parse_comparisons(parser);
}

static struct expr *parse_joined(struct parser *parser, enum keyword keyword,
                                 struct expr *(*rule)(struct parser *parser))
{
    struct expr *first = rule(parser);
    for (struct expr *last = first; last; last = last->next) {
        if (keyword_take(parser, keyword))
            last->next = parser_count_operation(parser) ? rule(parser) : NULL;
        else if (first->next)
            return parser_apply(parser, keyword == KEYWORD_AND ? "and" : "or", first, first->next);
        else
            return first;
    }
    return NULL;
}

static struct expr *parse_conjunction(struct parser *parser)
{
    return parse_joined(parser, KEYWORD_AND, parse_negation);
}

static struct expr *parse_value(struct parser *parser)
{
    return parse_joined(parser, KEYWORD_OR, parse_conjunction);
}

static struct expr *choice(struct parser *parser, struct expr *test, struct expr *then,
                           struct expr *otherwise)
{
    if (!otherwise || !parser_count_operation(parser))
        return NULL;
    return expr_if(&parser->model->arena, test, then, otherwise);
}

struct expr *condition_expression(struct parser *parser)
{
    struct expr *value = parse_value(parser);
    if (!value || !keyword_take(parser, KEYWORD_IF))
        return value;
    struct expr *test = parse_value(parser);
    if (!test)
        return NULL;
    if (!keyword_take(parser, KEYWORD_ELSE))
        return parser_refuse_token(parser, "else");
    return choice(parser, test, value, parser_nested(parser, condition_expression));
}

/* Moves past what leads from a piece's value to its condition, and says which word that was. */
static enum keyword take_guard(struct parser *parser)
{
    struct lexer *lexer = &parser->lexer;
    struct token before = lexer->token;
    bool column = lexer_take(lexer, GLYPH_CONDITION);
    lexer_take(lexer, ',');
    if (keyword_take(parser, KEYWORD_ELSE))
        return KEYWORD_ELSE;
    if (keyword_take(parser, KEYWORD_IF) || column)
        return KEYWORD_IF;
    lexer->token = before;
    return KEYWORD_NONE;
}

static struct expr *parse_later_pieces(struct parser *parser);

/* What follows the word after a piece's value. */
static struct expr *parse_piece(struct parser *parser, struct expr *value)
{
    struct lexer *lexer = &parser->lexer;
    size_t start = lexer->token.span.start;
    struct expr *test = parse_value(parser);
    if (!test)
        return NULL;
    struct span span = {start, lexer->token.previous_end};
    bool separated = lexer_take(lexer, ',') || lexer_take(lexer, ';');
    if (keyword_take(parser, KEYWORD_ELSE))
        return choice(parser, test, value, parser_nested(parser, condition_pieces));
    /* A named condition may not have been parsed yet, so only arithmetic is ruled out. */
    if (test->kind == EXPR_NUMBER || test->kind == EXPR_SUM)
        return parser_fail(parser, span, "a piece takes a condition, as in 1 for t < 2");
    if (separated)
        return choice(parser, test, value, parser_nested(parser, parse_later_pieces));
    return choice(parser, test, value, expr_constant(&parser->model->arena, builtin_undefined()));
}

static struct expr *parse_later_pieces(struct parser *parser)
{
    keyword_take(parser, KEYWORD_AND);
    struct expr *value = parse_value(parser);
    if (!value)
        return NULL;
    enum keyword guard = take_guard(parser);
    if (guard == KEYWORD_NONE)
        return parser_refuse_token(parser, "'for' and a condition, or 'otherwise'");
    return guard == KEYWORD_IF ? parse_piece(parser, value) : value;
}

struct expr *condition_pieces(struct parser *parser)
{
    struct expr *value = parse_value(parser);
    struct span word = parser->lexer.token.span;
    enum keyword guard = value ? take_guard(parser) : KEYWORD_NONE;
    if (guard == KEYWORD_ELSE)
        return parser_fail(parser, word,
                           "this needs a piece before it, as in 1 for t < 2, 0 otherwise");
    return guard == KEYWORD_IF ? parse_piece(parser, value) : value;
}
