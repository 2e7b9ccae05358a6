/* Name resolution: looks up a name in an expression. An argument of the function being defined
 * hides the model's names, and those hide the built-in ones, so no word is reserved. A meaning owns
 * nothing. */
#ifndef LANGUAGE_PARSER_MEANING_H
#define LANGUAGE_PARSER_MEANING_H

#include "language/parser/parser.h"

/* At most one of these is set; the others are -1 or NULL. */
struct meaning {
    int argument;
    int symbol;
    const struct builtin *builtin;
};

/* Of the lexer's glyphs from `first` up to `last`. */
struct meaning meaning_of(const struct parser *parser, size_t first, size_t last);
bool meaning_is_known(struct meaning meaning);
bool meaning_is_function(const struct parser *parser, struct meaning meaning);

#endif
