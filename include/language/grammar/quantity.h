/* The ways to refer to a quantity in an expression: y, y(t), y(0), y' and dy/dt.
 * Trees are in the model's arena, and NULL means that the error is set. */
#ifndef LANGUAGE_GRAMMAR_QUANTITY_H
#define LANGUAGE_GRAMMAR_QUANTITY_H

#include "language/parser/parser.h"

/* What follows the name of a symbol, which was at `span`. */
struct expr *quantity_parse(struct parser *parser, int index, struct span span);
/* The same, after a name and `order` primes. */
struct expr *quantity_parse_derivative(struct parser *parser, const char *name, int order,
                                       struct span span);
/* Clears *found, and moves past nothing, unless a variable's derivative by time comes next. */
struct expr *quantity_parse_leibniz(struct parser *parser, bool *found);

#endif
