/* The loosest rules of an expression: comparisons, the words that join them, and values in pieces.
 * They become calls of and, or, not and if.
 *
 *     pieces      = expression | piece { ( "," | ";" ) piece } [ [ "," | ";" ] value "otherwise" ]
 *     piece       = value [ "," ] ( "if" | "for" | "when" ) value
 *     expression  = value [ "if" value "else" expression ]
 *     value       = conjunction { "or" conjunction }
 *     conjunction = negation { "and" negation }
 *     negation    = "not" negation | sum { comparison sum }
 *
 * Trees are in the model's arena, and NULL means that the error is set. */
#ifndef LANGUAGE_GRAMMAR_CONDITION_H
#define LANGUAGE_GRAMMAR_CONDITION_H

#include "language/parser/parser.h"

struct expr *condition_pieces(struct parser *parser);
/* For an argument, which a comma ends. */
struct expr *condition_expression(struct parser *parser);

#endif
