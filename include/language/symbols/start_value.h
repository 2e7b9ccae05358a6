/* Lets a starting value use what changes along the run, as in W(0) = s, for its value at the start.
 * For src/language only. The new trees are in the model's arena. */
#ifndef LANGUAGE_SYMBOLS_START_VALUE_H
#define LANGUAGE_SYMBOLS_START_VALUE_H

#include "language/symbols/builder.h"

/* After the switches have their margins: each such name is computed from the starts, and still
 * shown as typed. */
bool start_value_resolve(struct builder *builder);

#endif
