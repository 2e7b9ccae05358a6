/* File names as they are typed at a prompt. */
#ifndef TUI_PROMPT_PATH_H
#define TUI_PROMPT_PATH_H

#include "source/source.h"
#include "tui/prompt/text_field.h"

/* A typed file name without its outer spaces, and with ~ expanded. The caller frees it. */
char *path_expand(const char *typed);
/* Sets `path` to the same, with the extension if it has none. */
bool path_from_typed(const char *typed, const char *extension, struct buffer *path,
                     struct error *error);
/* The model's own name, with this extension. */
void path_add_model_name(const struct source *source, const char *extension, struct buffer *out);
/* "Saved lab/one.case", for that verb; or in a page, "Downloaded one.case". */
void path_add_written(const char *verb, const char *path, struct buffer *out);
/* Extends the name as far as the files agree, and lists them if there are several. */
void path_complete(struct text_field *field, struct buffer *choices);

#endif
