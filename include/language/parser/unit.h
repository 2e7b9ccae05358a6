/* A unit after a number: 9.8 m/s^2, 0.2 per year. It is a label, and nothing is converted. Text is
 * a unit only if it cannot be read as the model's own names, and only where a forgotten name is
 * unlikely: the shorter its words, the fewer the places. Labels are in the model's arena. */
#ifndef LANGUAGE_PARSER_UNIT_H
#define LANGUAGE_PARSER_UNIT_H

#include "language/parser/parser.h"

/* Moves past a unit, if one follows the factor just read. One that ends a constant's value becomes
 * the statement's. False, with the error set, for a value with two. */
bool unit_take(struct parser *parser, bool after_number);
/* Whether one follows the number just read. */
bool unit_is_ahead(struct parser *parser);
/* Whether the quantity being defined is named as those measured in this unit are: L = 2m. */
bool unit_is_customary(const struct parser *parser, const char *unit);
/* Moves past the ^2 of m^2. It is 1 where none is written, and 0 for one that no unit has. */
int unit_take_power(struct lexer *lexer);
/* Moves past the -1 of s-1, a power that copying has brought down to the line; else gives 0. */
int unit_take_flat_power(struct lexer *lexer);
/* Moves past °C or "degrees Celsius", if that is what comes next. */
bool unit_take_temperature(struct lexer *lexer);
/* Once the model is parsed: the unit of its step or its end, where it has no "unit:"; or NULL. */
const char *unit_implied_for_time(const struct model *model);

#endif
