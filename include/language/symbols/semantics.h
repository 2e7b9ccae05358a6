/* Semantic analysis, the last stage of building a model: what can only be told from the whole of
 * it. Its findings and notes belong to the model. */
#ifndef LANGUAGE_SYMBOLS_SEMANTICS_H
#define LANGUAGE_SYMBOLS_SEMANTICS_H

#include "language/symbols/builder.h"

/* Tells parameters from derived quantities, and checks circles, limits and what goes unused. */
bool semantics_check(struct builder *builder);

enum { SEMANTICS_STEP_NAMES = 5 };

/* The parameter that has one of the names for a step (h, dt, ..), or -1. */
int semantics_step_candidate(const struct model *model, size_t index);

#endif
