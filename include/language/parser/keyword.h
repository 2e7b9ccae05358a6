/* The words that stand between operands. None is reserved: one that the model defines, or that can
 * be read as a call or as a product of the model's names, is that. It owns no memory. */
#ifndef LANGUAGE_PARSER_KEYWORD_H
#define LANGUAGE_PARSER_KEYWORD_H

#include "language/parser/parser.h"

enum keyword {
    KEYWORD_NONE,
    KEYWORD_AND,
    KEYWORD_OR,
    KEYWORD_IF,   /* also "for" and "when" */
    KEYWORD_ELSE, /* also "otherwise" and "elsewhere" */
};

bool keyword_take(struct parser *parser, enum keyword keyword);
/* Whether there is one from the current token on. */
bool keyword_is_ahead(struct parser *parser);

/* Whether an operand begins at the current token, as it does at any name but these. */
bool keyword_allows_operand(const struct parser *parser);

#endif
