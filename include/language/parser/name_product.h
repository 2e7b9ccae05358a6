/* Implicit multiplication: reads an unknown name as a product of known ones, written without signs:
 * RF is R*F. It works on the parser's current token, and owns no memory. */
#ifndef LANGUAGE_PARSER_NAME_PRODUCT_H
#define LANGUAGE_PARSER_NAME_PRODUCT_H

#include "language/parser/parser.h"

/* Shortens the token to its first piece; the rest becomes the next token. False, with the error
 * set, unless the name splits in just one way. */
bool name_product_take_piece(struct parser *parser, const char *name);

/* Whether the current token, a name, can be read as a product of quantities. */
bool name_product_splits(const struct parser *parser);
/* Whether the current token names a function, which then cannot be part of a product before it. */
bool name_product_at_function(struct parser *parser);

#endif
