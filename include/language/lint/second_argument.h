/* The comma in round(2.567,2) or floor(y/3,2), where a spreadsheet would see a second argument and
 * a writer of decimal commas one number. */
#ifndef LANGUAGE_LINT_SECOND_ARGUMENT_H
#define LANGUAGE_LINT_SECOND_ARGUMENT_H

#include "language/parser/parser.h"

/* Whether the round whose bracket is the current token ends in a number and its decimals. */
bool second_argument_follows_number(struct parser *parser);
/* Warns where the call's one argument ends in a decimal comma. Its name was at `name`, its bracket
 * was `open`, and the current token is the one after it. */
void second_argument_check(struct parser *parser, const struct expr *call, struct span name,
                           const struct token *open);

#endif
