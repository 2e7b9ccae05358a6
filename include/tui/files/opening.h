/* Putting another model on screen. */
#ifndef TUI_FILES_OPENING_H
#define TUI_FILES_OPENING_H

#include "tui/state/context.h"

/* The text of a new model. */
extern const char opening_template[];

/* Takes over the source, without asking about any edits. `text` may be the source's own. */
void opening_take(struct context *context, struct source *source, const char *text, int case_index);
/* These four ask first, and report their own errors. */
void opening_named(struct context *context, const char *name);
void opening_ask_for_table(struct context *context);
void opening_new(struct context *context);
void opening_ask_for_file(struct context *context);
/* As opening_named; but false, with no message, unless the file holds a model without an error. */
bool opening_if_sound(struct context *context, const char *name);

#endif
