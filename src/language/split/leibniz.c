#include "language/split/leibniz.h"

#include <string.h>

/* Moves past a name that begins with d or Δ, and gives the rest of it. */
static bool take_differential(struct lexer *lexer, bool difference, struct name *rest)
{
    struct token token = lexer->token;
    if (token.kind != TOKEN_NAME ||
        lexer->glyphs.items[token.first].code != (difference ? U'Δ' : 'd'))
        return false;
    *rest = lexer_spell(lexer, token.first + 1, token.last, false);
    lexer_next(lexer);
    return true;
}

/* numerator = "d" [ order ] [ name ] [ "(" name ")" ]
 * The lexer reads dy as one name, so the d is taken off here. */
static bool read_numerator(struct lexer *lexer, struct derivative *derivative)
{
    struct name top;
    derivative->difference = lexer->glyphs.items[lexer->token.first].code == U'Δ';
    if (!take_differential(lexer, derivative->difference, &top))
        return false;
    bool flattened = top.text[0] >= '2' && top.text[0] <= '9'; /* d2y, from a PDF */
    if (flattened)
        derivative->order = top.text[0] - '0';
    else if (top.text[0])
        derivative->order = 1;
    else
        derivative->order = lexer_take_power(lexer);
    derivative->variable = name_primed(top.text + flattened, 0);
    if (!derivative->variable.text[0])
        lexer_take_name(lexer, &derivative->variable);
    lexer_skip_time_argument(lexer);
    return derivative->order > 0;
}

/* denominator = "d" name [ order ], with the order of the numerator */
static bool read_denominator(struct lexer *lexer, struct derivative *derivative)
{
    if (!take_differential(lexer, derivative->difference, &derivative->time))
        return false;
    if (!derivative->time.text[0] && !lexer_take_name(lexer, &derivative->time))
        return false;
    /* dt2, from a PDF */
    char *last = derivative->time.text + strlen(derivative->time.text) - 1;
    if (derivative->order > 1 && *last == '0' + derivative->order) {
        *last = '\0';
        return derivative->time.text[0] != '\0';
    }
    return lexer_take_power(lexer) == derivative->order;
}

/* The y of d/dt y, or of d/dt (y(t)). */
static bool read_variable_after(struct lexer *lexer, struct derivative *derivative)
{
    bool bracketed = lexer_take(lexer, '(');
    if (!lexer_take_name(lexer, &derivative->variable))
        return false;
    lexer_skip_time_argument(lexer);
    return !bracketed || lexer_take(lexer, ')');
}

/* leibniz = numerator "/" denominator [ variable ] */
static bool read_leibniz(struct lexer *lexer, struct derivative *derivative)
{
    if (!read_numerator(lexer, derivative) || !lexer_take(lexer, '/') ||
        !read_denominator(lexer, derivative))
        return false;
    return derivative->variable.text[0] || read_variable_after(lexer, derivative);
}

bool leibniz_take(struct lexer *lexer, struct derivative *derivative)
{
    struct token before = lexer->token;
    if (read_leibniz(lexer, derivative))
        return true;
    lexer->token = before;
    return false;
}
