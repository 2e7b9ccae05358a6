/* An angle in degrees, 45° or 45 deg, which becomes 45*pi/180. Trees are in the model's arena. */
#ifndef LANGUAGE_GRAMMAR_ANGLE_H
#define LANGUAGE_GRAMMAR_ANGLE_H

#include "language/parser/parser.h"

/* Moves past the sign or word, if one follows `value`, which began at byte `start`. */
bool angle_take_degrees(struct parser *parser, size_t start, const struct expr *value);
struct expr *angle_in_radians(struct parser *parser, struct expr *degrees);

#endif
