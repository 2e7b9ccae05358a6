#include "language/parser/keyword.h"

#include <string.h>

#include "language/parser/meaning.h"
#include "language/parser/name_product.h"

/* if(a, b, c) is a call, but the bracket of "1 if (t < 2) else 0" holds no list. */
static bool is_called(const struct glyph *at)
{
    while (at->code == ' ')
        at++;
    if (glyph_bracket(at->code) <= 0)
        return at->code == '^';
    at = glyph_find_inside(at, ",;");
    return at->code == ',' || at->code == ';';
}

/* What the current token is. */
static enum keyword keyword_at(const struct parser *parser)
{
    static const struct {
        const char *word;
        enum keyword keyword;
    } words[] = {{"and", KEYWORD_AND},       {"AND", KEYWORD_AND},   {"or", KEYWORD_OR},
                 {"OR", KEYWORD_OR},         {"if", KEYWORD_IF},     {"for", KEYWORD_IF},
                 {"when", KEYWORD_IF},       {"else", KEYWORD_ELSE}, {"otherwise", KEYWORD_ELSE},
                 {"elsewhere", KEYWORD_ELSE}};
    const struct token *token = &parser->lexer.token;
    if (token->kind != TOKEN_NAME || token->last - token->first < 2)
        return KEYWORD_NONE;
    struct name name = lexer_name(&parser->lexer);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcmp(name.text, words[i].word) != 0)
            continue;
        struct meaning meaning = meaning_of(parser, token->first, token->last);
        bool taken = meaning_is_known(meaning) || (!parser->worded && name_product_splits(parser));
        if (meaning.builtin)
            taken = is_called(parser->lexer.glyphs.items + token->last);
        /* The tail of a name that is being read as a product is no word of its own. */
        if (token->first > 0 && glyph_is_letter(parser->lexer.glyphs.items[token->first - 1].code))
            taken = true;
        return taken ? KEYWORD_NONE : words[i].keyword;
    }
    return KEYWORD_NONE;
}

bool keyword_take(struct parser *parser, enum keyword keyword)
{
    if (keyword_at(parser) != keyword)
        return false;
    lexer_next(&parser->lexer);
    return true;
}

bool keyword_is_ahead(struct parser *parser)
{
    struct token before = parser->lexer.token;
    while (parser->lexer.token.kind != TOKEN_END && keyword_at(parser) == KEYWORD_NONE)
        lexer_next(&parser->lexer);
    bool found = parser->lexer.token.kind != TOKEN_END;
    parser->lexer.token = before;
    return found;
}

bool keyword_allows_operand(const struct parser *parser)
{
    const struct token *token = &parser->lexer.token;
    if (keyword_at(parser) != KEYWORD_NONE)
        return false;
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_NAME ||
           glyph_bracket(token->sign) > 0 || token->sign == U'√' ||
           (token->sign == '|' && !parser->in_bars);
}
