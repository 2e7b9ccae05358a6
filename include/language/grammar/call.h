/* What follows a function's name: cos(t), cos^2(t), cos t, max(a, b), max(0,5; b).
 * Trees are in the model's arena, and NULL means that the error is set. */
#ifndef LANGUAGE_GRAMMAR_CALL_H
#define LANGUAGE_GRAMMAR_CALL_H

#include "language/parser/parser.h"

/* The current token is the name, and `call` its node, which is given its arguments. */
struct expr *call_parse(struct parser *parser, struct expr *call, const char *name);

#endif
