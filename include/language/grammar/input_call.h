/* Reads the use of an input function in a formula: f, f(t), f(t - 1) or f(y). For src/language
 * only. */
#ifndef LANGUAGE_GRAMMAR_INPUT_CALL_H
#define LANGUAGE_GRAMMAR_INPUT_CALL_H

#include "language/parser/parser.h"

/* The current token is the name of that symbol. */
struct expr *input_call_parse(struct parser *parser, int symbol, const char *name);

#endif
