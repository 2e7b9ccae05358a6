/* A number token as an operand: refuses one that is malformed or has two readings.
 * Trees are in the model's arena, and NULL means that the error is set. */
#ifndef LANGUAGE_GRAMMAR_NUMERAL_H
#define LANGUAGE_GRAMMAR_NUMERAL_H

#include "language/parser/parser.h"

struct expr *numeral_parse(struct parser *parser);

#endif
