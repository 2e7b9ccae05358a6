/* The operators and brackets of an expression, by recursive descent. Where a textbook and a
 * calculator would read the same text differently, it refuses and shows both readings.
 *
 *     sum        = product { ( "+" | "-" ) product }
 *     product    = signed { ( "*" | "/" ) signed | factor }
 *     signed     = ( "-" | "+" ) signed | factor
 *     factor     = primary [ degrees | "^" signed ] [ unit ]
 *     primary    = numeral | operand | bracketed | root
 *
 * condition.h has the looser rules.
 * operand.c, quantity.c and call.c hold the rules that begin with a name, and call back into these.
 * Trees are in the model's arena, and NULL means that the error is set. */
#ifndef LANGUAGE_GRAMMAR_GRAMMAR_H
#define LANGUAGE_GRAMMAR_GRAMMAR_H

#include "language/parser/parser.h"

struct expr *grammar_sum(struct parser *parser);
struct expr *grammar_factor(struct parser *parser);
/* What is inside the bracket or bar that is the current token. */
struct expr *grammar_bracketed(struct parser *parser);

#endif
