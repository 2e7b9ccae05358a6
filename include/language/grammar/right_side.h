/* The third stage of building a model: parses a statement's expressions into trees in the model's
 * arena, and lists the symbols that they use. */
#ifndef LANGUAGE_GRAMMAR_RIGHT_SIDE_H
#define LANGUAGE_GRAMMAR_RIGHT_SIDE_H

#include "language/symbols/builder.h"

bool right_side_parse(struct builder *builder, struct statement *statement);

#endif
