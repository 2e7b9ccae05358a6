/* Recognises what Stella and Vensim print, to show how it is written here. */
#ifndef LANGUAGE_SYMBOLS_STOCK_FLOW_H
#define LANGUAGE_SYMBOLS_STOCK_FLOW_H

#include "language/symbols/builder.h"

/* After an error: replaces it, if the text is such a listing or the error is at such a function. */
void stock_flow_explain(struct builder *builder);

/* Whether some line is a stock as Stella lists it: X(t) = X(t - dt) + .. */
bool stock_flow_is_listing(const char *text);

#endif
