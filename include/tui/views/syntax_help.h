/* What can be typed in a model, by example, for the help that the editor opens. */
#ifndef TUI_VIEWS_SYNTAX_HELP_H
#define TUI_VIEWS_SYNTAX_HELP_H

#include "base/buffer.h"

/* A heading and its lines, as a pager takes them. */
void syntax_help_add(struct lines *out);

#endif
