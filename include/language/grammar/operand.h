/* An operand that begins with a name: finds what the name stands for, and hands on to its rule.
 * Trees are in the model's arena, and NULL means that the error is set. */
#ifndef LANGUAGE_GRAMMAR_OPERAND_H
#define LANGUAGE_GRAMMAR_OPERAND_H

#include "language/parser/parser.h"

struct expr *operand_parse(struct parser *parser);

#endif
