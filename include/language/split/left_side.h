/* Reads what stands left of a statement's = or :, the span statement->head, into the rest of the
 * statement. The names that it finds are copied into the arena. */
#ifndef LANGUAGE_SPLIT_LEFT_SIDE_H
#define LANGUAGE_SPLIT_LEFT_SIDE_H

#include "language/expr/statement.h"

/* k, y', dy/dt, y(0), f(a, b), or one side of an equation such as y'' + y = 0. */
bool left_side_read_definition(const char *text, struct arena *arena, struct statement *statement,
                               struct error *error);
/* "step", or "label y". */
bool left_side_read_setting(const char *text, struct arena *arena, struct statement *statement,
                            struct error *error);

#endif
