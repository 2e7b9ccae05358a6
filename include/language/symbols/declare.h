/* The second stage of building a model: decides what each statement defines. Variables come first,
 * since they turn y = 1 into a starting value. All that it makes belongs to the model. */
#ifndef LANGUAGE_SYMBOLS_DECLARE_H
#define LANGUAGE_SYMBOLS_DECLARE_H

#include "language/symbols/builder.h"

/* Gives every defined name its symbol, and every statement the symbol it defines. */
bool declare_symbols(struct builder *builder);

/* Refuses a second end or stop, once it is known which of the two each "until:" is. */
bool declare_check_ends(struct builder *builder);

#endif
