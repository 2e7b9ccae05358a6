#include "language/parser/meaning.h"

#include <string.h>

bool meaning_is_known(struct meaning meaning)
{
    return meaning.argument >= 0 || meaning.symbol >= 0 || meaning.builtin;
}

struct meaning meaning_of(const struct parser *parser, size_t first, size_t last)
{
    const struct statement *statement = parser->statement;
    struct name name = lexer_spell(&parser->lexer, first, last, false);
    struct meaning meaning = {-1, -1, NULL};
    bool in_function = statement->kind == STATEMENT_DEFINITION &&
                       parser->model->symbols[statement->symbol].kind == SYMBOL_FUNCTION;
    for (int i = 0; in_function && i < statement->arity; i++) {
        if (strcmp(statement->arguments[i], name.text) == 0)
            return (struct meaning){i, -1, NULL};
    }
    meaning.symbol = names_find(&parser->model->names, name.text);
    /* k₁ may have been defined as k1. */
    if (meaning.symbol < 0 && strchr(name.text, '_'))
        meaning.symbol =
            names_find(&parser->model->names, lexer_spell(&parser->lexer, first, last, true).text);
    if (meaning.symbol < 0 && parser_may_be_time(parser, name.text))
        meaning.symbol = MODEL_TIME;
    if (meaning.symbol < 0)
        meaning.builtin = builtin_find(name.text);
    return meaning;
}

bool meaning_is_function(const struct parser *parser, struct meaning meaning)
{
    if (meaning.builtin)
        return meaning.builtin->kind != BUILTIN_CONSTANT;
    return meaning.symbol >= 0 && parser->model->symbols[meaning.symbol].kind == SYMBOL_FUNCTION;
}
