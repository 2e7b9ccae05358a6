/* Warns of what a checked model says in vain: a dt that is not the step, a function that nothing
 * calls, a setting inside a title. */
#ifndef LANGUAGE_LINT_NO_EFFECT_H
#define LANGUAGE_LINT_NO_EFFECT_H

#include "language/symbols/builder.h"

void no_effect_check(struct builder *builder);

#endif
