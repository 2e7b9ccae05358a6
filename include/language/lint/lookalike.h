/* Warns of a built-in name that may be meant as a product of the model's names (asin, pI), and of
 * an angle that may be meant in degrees. */
#ifndef LANGUAGE_LINT_LOOKALIKE_H
#define LANGUAGE_LINT_LOOKALIKE_H

#include "language/parser/parser.h"

/* The current token names the built-in. */
void lookalike_check_name(struct parser *parser, const struct builtin *builtin);
/* The call's argument began at byte `start`, and has just been parsed. */
void lookalike_check_angle(struct parser *parser, const struct expr *call, size_t start);
/* 30 or 45: a multiple of 5, in bare digits, that is more than a turn in radians. */
bool lookalike_is_degrees(const char *text, struct span span);
/* Of sin θ, cos θ or tan θ: the parameter θ, or the start of a variable that is named like an
 * angle. Of any other expression, -1. */
int lookalike_angle_of(const struct model *model, const struct expr *expr);

#endif
