#include "language/lex/lexer.h"

#include <string.h>

#include "language/lex/tex.h"

static const struct {
    char first, second;
    uint32_t sign;
} pairs[] = {
    {'*', '*', '^'},  {'<', '=', U'≤'}, {'>', '=', U'≥'}, {'=', '=', '='},
    {'!', '=', U'≠'}, {'<', '>', U'≠'}, {'~', '=', U'≠'},
};

static void read_sign(const struct glyph *at, struct token *token)
{
    token->kind = TOKEN_SIGN;
    token->sign = at[0].code == GLYPH_TIMES ? '*' : at[0].code;
    token->last++;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (at[0].code == (uint32_t)pairs[i].first && at[1].code == (uint32_t)pairs[i].second) {
            token->sign = pairs[i].sign;
            token->last++;
        }
    }
}

void lexer_next(struct lexer *lexer)
{
    const struct glyph *glyphs = lexer->glyphs.items;
    size_t at = lexer->token.last;
    while (glyphs[at].code == ' ')
        at++;
    struct token token = {.first = at, .last = at, .previous_end = lexer->token.span.end};
    if (literal_starts(glyphs + at)) {
        token.kind = TOKEN_NUMBER;
        token.literal = literal_read(glyphs + at, lexer->in_list);
        token.last += token.literal.length;
    } else if (glyph_is_letter(glyphs[at].code)) {
        token.kind = TOKEN_NAME;
        while (normalize_is_word(glyphs[token.last].code))
            token.last++;
    } else if (glyphs[at].code) {
        read_sign(glyphs + at, &token);
    }
    size_t last_glyph = token.kind == TOKEN_END ? at : token.last - 1;
    token.span = (struct span){glyphs[at].start, glyphs[last_glyph].end};
    lexer->token = token;
}

void lexer_open_in(struct lexer *lexer, const char *text, struct span span, struct dialect dialect)
{
    *lexer = (struct lexer){.glyphs = normalize_text(text, span), .token.span.end = span.start};
    tex_normalize(&lexer->glyphs, dialect.plain_underscore ? TEX_PLAIN_UNDERSCORE : TEX_FORMULA);
    if (dialect.concentrations)
        normalize_concentrations(&lexer->glyphs);
    lexer_next(lexer);
}

void lexer_open(struct lexer *lexer, const char *text, struct span span)
{
    lexer_open_in(lexer, text, span, (struct dialect){.concentrations = true});
}

void lexer_close(struct lexer *lexer)
{
    glyphs_free(&lexer->glyphs);
}

bool lexer_is(const struct lexer *lexer, uint32_t sign)
{
    return lexer->token.kind == TOKEN_SIGN && lexer->token.sign == sign;
}

bool lexer_take(struct lexer *lexer, uint32_t sign)
{
    if (!lexer_is(lexer, sign))
        return false;
    lexer_next(lexer);
    return true;
}

int lexer_take_primes(struct lexer *lexer)
{
    int primes = 0;
    while (lexer_take(lexer, '\''))
        primes++;
    return primes;
}

int lexer_take_power(struct lexer *lexer)
{
    if (!lexer_take(lexer, '^'))
        return 1;
    bool bracketed = lexer_take(lexer, '(') || lexer_take(lexer, '{');
    int sign = lexer_take(lexer, '-') ? -1 : 1;
    double size = lexer->token.literal.value;
    lexer_next(lexer);
    if (bracketed && !lexer_take(lexer, ')') && !lexer_take(lexer, '}'))
        return 0;
    return size <= 9 && size == (int)size ? sign * (int)size : 0;
}

void lexer_shorten(struct lexer *lexer, size_t last)
{
    lexer->token.last = last;
    lexer->token.span.end = lexer->glyphs.items[last - 1].end;
}

struct name lexer_spell(const struct lexer *lexer, size_t first, size_t last, bool joined)
{
    struct name name;
    size_t length = 0;
    for (size_t i = first; i < last && i <= first + NAME_MOST_LETTERS; i++) {
        uint32_t code = lexer->glyphs.items[i].code;
        if (code != GLYPH_SUBSCRIPT || !joined)
            length += text_encode(code == GLYPH_SUBSCRIPT ? '_' : code, name.text + length);
    }
    name.text[length] = '\0';
    return name;
}

struct name lexer_name(const struct lexer *lexer)
{
    const struct token *token = &lexer->token;
    return lexer_spell(lexer, token->first, token->kind == TOKEN_NAME ? token->last : 0, false);
}

struct name name_primed(const char *name, int primes)
{
    struct name primed;
    size_t length = text_whole_prefix(name, NAME_SIZE - 1);
    memcpy(primed.text, name, length);
    while (primes-- > 0 && length + 1 < NAME_SIZE)
        primed.text[length++] = '\'';
    primed.text[length] = '\0';
    return primed;
}

bool lexer_take_name(struct lexer *lexer, struct name *name)
{
    if (lexer->token.kind != TOKEN_NAME)
        return false;
    *name = lexer_name(lexer);
    lexer_next(lexer);
    return true;
}

void lexer_skip_time_argument(struct lexer *lexer)
{
    struct token before = lexer->token;
    struct name time;
    if (!(lexer_take(lexer, '(') && lexer_take_name(lexer, &time) && lexer_take(lexer, ')')))
        lexer->token = before;
}
