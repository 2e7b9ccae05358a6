/* Lines that assignments print but that are no statement: a point, a range, a method's own formula.
 * Each is refused with the statement that says the same. For src/language only. */
#ifndef LANGUAGE_SPLIT_NOT_A_STATEMENT_H
#define LANGUAGE_SPLIT_NOT_A_STATEMENT_H

#include "base/error.h"

/* Whether the text at `span` is one of them. If so, the error is set. */
bool not_a_statement_explain(const char *text, struct span span, struct error *error);

#endif
