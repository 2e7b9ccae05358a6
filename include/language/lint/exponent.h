/* Warns of a power that has lost its place, as copying from a page does to 10⁻⁶ and e⁻ˣ, or its
 * brackets, as in x^1/2. Each check only looks ahead, and owns no memory. */
#ifndef LANGUAGE_LINT_EXPONENT_H
#define LANGUAGE_LINT_EXPONENT_H

#include "language/parser/parser.h"

/* 3 × 108, 10-3 and 1.5 e-3. The current token is the one after `number`. False, with the error
 * set, for 6.02 x 1023, which has no other reading. */
bool exponent_check_number(struct parser *parser, const struct token *number);
/* e-x. The current token is the one after the constant. */
void exponent_check_e(struct parser *parser, const struct token *e);
/* x^1/2, e^-k*t, and e^t with the model's own e. The power began at byte `start`, its exponent with
 * `first`, and the current token is the one after it. */
void exponent_check_power(struct parser *parser, size_t start, const struct token *first,
                          const struct expr *base, const struct expr *exponent);

#endif
