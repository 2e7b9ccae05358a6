/* Warns of a built-in name that may be meant as a product of the model's names (asin, pI), and of
 * an angle that may be meant in degrees. */
#ifndef LANGUAGE_LINT_LOOKALIKE_H
#define LANGUAGE_LINT_LOOKALIKE_H

#include "language/parser/parser.h"

/* The current token names the built-in. */
void lookalike_check_name(struct parser *parser, const struct builtin *builtin);
/* The call's argument began at byte `start`, and has just been parsed. */
void lookalike_check_angle(struct parser *parser, const struct expr *call, size_t start);

#endif
