/* Warns of a unit after a number that is read as the model's own names: 68.1 kg as 68.1*k*g.
 * It only looks ahead, and owns no memory. */
#ifndef LANGUAGE_LINT_UNIT_LOOKALIKE_H
#define LANGUAGE_LINT_UNIT_LOOKALIKE_H

#include "language/parser/parser.h"

/* The current token is the one after `number`. */
void unit_lookalike_check(struct parser *parser, const struct token *number);

#endif
