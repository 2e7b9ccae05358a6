/* Splits a model's text into statements, and reads what each one defines. The right-hand sides
 * wait until every name is known. */
#ifndef LANGUAGE_SPLIT_SPLITTER_H
#define LANGUAGE_SPLIT_SPLITTER_H

#include "language/expr/statement.h"

/* The caller frees out->items, even after an error; the strings are in the arena. */
bool statements_read(const char *text, struct arena *arena, struct statements *out,
                     struct error *error);

#endif
