#include "language/parser/name_product.h"

#include <string.h>

#include "base/spelling.h"
#include "base/word_list.h"
#include "language/parser/meaning.h"

enum { LONGEST_PRODUCT = 20 }; /* letters written without a sign */

/* The functions that print sets with no bracket, and so a copy leaves touching: ycosθ. */
static bool is_bare_function(const struct parser *parser, size_t first, size_t last)
{
    return word_list_has("sin cos tan sinh cosh tanh ln",
                         lexer_spell(&parser->lexer, first, last, false).text) &&
           meaning_of(parser, first, last).builtin;
}

/* A built-in counts as a piece only where it is plainly meant, or "rate" would be r·a·t·e. */
static bool is_piece(const struct parser *parser, size_t first, size_t last)
{
    struct meaning meaning = meaning_of(parser, first, last);
    if (!meaning.builtin || meaning.builtin == builtin_find("pi"))
        return meaning_is_known(meaning);
    uint32_t following = parser->lexer.glyphs.items[last].code;
    return following == '^' || (following == '(' && meaning.builtin->arity > 0);
}

/* For each letter of a name, how the rest splits from there into known names. */
struct splits {
    int ways[LONGEST_PRODUCT + 1];            /* 0, 1, or 2 for several */
    size_t shortest_end[LONGEST_PRODUCT + 1]; /* of a piece that can begin there */
    size_t longest_end[LONGEST_PRODUCT + 1];
};

/* From the last letter back, so that each possible piece is looked up once. */
static struct splits find_splits(const struct parser *parser, size_t length, bool bare_functions)
{
    size_t first = parser->lexer.token.first;
    struct splits splits = {0};
    splits.ways[length] = 1;
    for (size_t at = length; at-- > 0;) {
        for (size_t end = at + 1; end <= length; end++) {
            if (!splits.ways[end])
                continue;
            if (!is_piece(parser, first + at, first + end) &&
                !(bare_functions && is_bare_function(parser, first + at, first + end)))
                continue;
            if (splits.ways[at]) {
                splits.ways[at] = 2;
            } else {
                splits.ways[at] = splits.ways[end];
                splits.shortest_end[at] = end;
            }
            splits.longest_end[at] = end;
        }
    }
    return splits;
}

/* The current name cut at `ends`, as "R*F". */
static const char *spell_product(struct parser *parser, const size_t *ends)
{
    size_t first = parser->lexer.token.first, length = parser->lexer.token.last - first;
    struct buffer product = {0};
    for (size_t at = 0; at < length; at = ends[at])
        buffer_format(&product, "%s%s", at ? "*" : "",
                      lexer_spell(&parser->lexer, first + at, first + ends[at], false).text);
    return arena_take(&parser->model->arena, &product);
}

static bool split_name(struct parser *parser, const char *name)
{
    struct token token = parser->lexer.token;
    size_t length = token.last - token.first;
    /* "beta" and "dt" are single names that lack a definition, whatever else is defined. */
    if (length > LONGEST_PRODUCT || text_is_greek_name(name) || strcmp(name, "dt") == 0)
        return builder_refuse_name(parser->builder, name, token.span);
    struct splits splits = find_splits(parser, length, false);
    /* These are words that lack a definition, rather than cos t or tan k. */
    bool functions =
        !splits.ways[0] && !word_list_has("cost costs tank tanks sink sinks sine sins sing", name);
    if (functions)
        splits = find_splits(parser, length, true);
    const size_t *ends = splits.shortest_end;
    if (splits.ways[0] == 0)
        return builder_refuse_name(parser->builder, name, token.span);
    if (splits.ways[0] > 1) {
        parser_refuse_ambiguous(parser, token.span, spell_product(parser, ends),
                                spell_product(parser, splits.longest_end));
        return false;
    }
    /* Two pieces are everyday algebra; more could be a misspelt word. */
    bool over_two_pieces = ends[0] < length && ends[ends[0]] < length;
    if (over_two_pieces && !functions)
        lines_note(&parser->model->notes, "%s is read as %s", name, spell_product(parser, ends));
    parser->split = (struct split_name){.span = token.span};
    for (size_t at = ends[0]; at < length; at = ends[at])
        parser->split.cuts |= 1U << (length - ends[at]);
    lexer_shorten(&parser->lexer, token.first + ends[0]);
    return true;
}

/* The rest of a name that has been split needs no second search. */
static bool take_next_piece(struct parser *parser)
{
    const struct token *token = &parser->lexer.token;
    if (token->span.end != parser->split.span.end || token->span.start <= parser->split.span.start)
        return false;
    size_t left = token->last - token->first - 1;
    while (left > 0 && !(parser->split.cuts >> left & 1))
        left--;
    lexer_shorten(&parser->lexer, token->last - left);
    return true;
}

bool name_product_take_piece(struct parser *parser, const char *name)
{
    return take_next_piece(parser) || split_name(parser, name);
}

bool name_product_splits(const struct parser *parser)
{
    size_t length = parser->lexer.token.last - parser->lexer.token.first;
    return length <= LONGEST_PRODUCT && find_splits(parser, length, false).ways[0] > 0;
}

bool name_product_at_function(struct parser *parser)
{
    const struct token *token = &parser->lexer.token;
    if (token->kind != TOKEN_NAME)
        return false;
    struct meaning meaning = meaning_of(parser, token->first, token->last);
    if (meaning_is_known(meaning))
        return meaning_is_function(parser, meaning);
    /* An unknown name may open with one, as cosθ does. */
    for (size_t end = token->first + 2; end < token->last && end <= token->first + strlen("sin");
         end++) {
        if (is_bare_function(parser, token->first, end))
            return !name_product_splits(parser);
    }
    return false;
}
