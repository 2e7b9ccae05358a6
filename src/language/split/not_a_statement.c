#include "language/split/not_a_statement.h"

#include <string.h>

#include "base/word_list.h"
#include "language/lex/lexer.h"

/* Moves past a number and its sign, or a name, and gives where it stands. */
static bool take_value(struct lexer *lexer, struct span *span)
{
    span->start = lexer->token.span.start;
    lexer_take(lexer, '-');
    if (lexer->token.kind != TOKEN_NUMBER && lexer->token.kind != TOKEN_NAME)
        return false;
    span->end = lexer->token.span.end;
    lexer_next(lexer);
    return true;
}

static bool take_less(struct lexer *lexer)
{
    return lexer_take(lexer, '<') || lexer_take(lexer, U'≤');
}

static int length_of(struct span span)
{
    return (int)(span.end - span.start);
}

/* (1, 2), perhaps after words */
static bool explain_point(struct lexer *lexer, const char *text, struct span span,
                          struct error *error)
{
    size_t words_end = 0;
    for (; lexer->token.kind == TOKEN_NAME; lexer_next(lexer))
        words_end = lexer->token.span.end;
    /* f(1, 2) is a call. */
    if (words_end && words_end == lexer->token.span.start)
        return false;
    struct span x, y;
    if (!lexer_take(lexer, '(') || !take_value(lexer, &x) || !lexer_take(lexer, ',') ||
        !take_value(lexer, &y) || !lexer_take(lexer, ')'))
        return false;
    error_at(error, span, "a point on the curve is a starting value, written like y(%.*s) = %.*s",
             length_of(x), text + x.start, length_of(y), text + y.start);
    return true;
}

/* 0 ≤ t ≤ 2, perhaps after "for" */
static bool explain_range(struct lexer *lexer, const char *text, struct span span,
                          struct error *error)
{
    if (word_list_has("for on over", lexer_name(lexer).text))
        lexer_next(lexer);
    struct span from, to;
    struct name time;
    if (!take_value(lexer, &from) || !take_less(lexer) || !lexer_take_name(lexer, &time) ||
        !take_less(lexer) || lexer->token.kind == TOKEN_END)
        return false;
    for (to.start = lexer->token.span.start; lexer->token.kind != TOKEN_END;)
        lexer_next(lexer);
    to.end = lexer->token.previous_end;
    error_at(error, span,
             "for this range of %s write until: %.*s, and give the starting values at %.*s",
             time.text, length_of(to), text + to.start, length_of(from), text + from.start);
    return true;
}

static bool explain_loop(struct lexer *lexer, struct span span, struct error *error)
{
    if (strcmp(lexer_name(lexer).text, "while") != 0)
        return false;
    error_at(error, span, "say when the table ends instead, as in until: 20 or until: y <= 0");
    return true;
}

/* y_{n+1}, y_(n+1), or y[n+1] */
static bool explain_next_value(struct lexer *lexer, struct span span, struct error *error)
{
    struct name name, index;
    if (!lexer_take_name(lexer, &name))
        return false;
    lexer_take(lexer, '_');
    if (glyph_bracket(lexer->token.sign) <= 0)
        return false;
    lexer_next(lexer);
    if (!lexer_take_name(lexer, &index) || !word_list_has("n i j k r", index.text) ||
        !lexer_take(lexer, '+'))
        return false;
    error_at(error, span,
             "give the equation, as y' = ..., and name the rule: method: euler, heun (improved "
             "Euler), or two-step-midpoint if it steps from the row before last");
    return true;
}

bool not_a_statement_explain(const char *text, struct span span, struct error *error)
{
    struct lexer lexer;
    lexer_open(&lexer, text, span);
    lexer.in_list = true;
    struct token first = lexer.token;
    bool explained = explain_loop(&lexer, span, error) || explain_point(&lexer, text, span, error);
    lexer.token = first;
    explained = explained || explain_range(&lexer, text, span, error);
    lexer.token = first;
    explained = explained || explain_next_value(&lexer, span, error);
    lexer_close(&lexer);
    return explained;
}
