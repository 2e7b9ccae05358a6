/* Where a model's text comes from: a built-in name, a file, a table in a workbook, standard input
 * or the command line. */
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include "base/encoding.h"
#include "check/recover/stepping_table.h"

/* Starts as {0}; owns its contents. */
struct source {
    char *name;         /* for messages */
    char *path;         /* the .case file it can be saved to, or NULL */
    struct buffer text; /* in the case language */
    struct encoding encoding;
    struct lines notes;

    /* Only of a workbook. `table` is the one of them that the text is the model of. */
    struct spreadsheet *book;
    struct stepping_tables tables;
    const struct stepping_table *table;
};

/* Finds a workbook's tables. The caller brings it, since it may have to run a model. */
typedef struct stepping_tables table_search(const struct spreadsheet *book);

/* A built-in name wins over a file of the same name, which ./name reaches. On failure `name` and
 * `text` are what the error is about. A workbook with several tables is refused. */
bool source_open(struct source *source, const char *name, table_search *search,
                 struct error *error);
/* The same, for a caller that lets the user choose among several tables. Until then it has the
 * first with a slip, or else the first. */
bool source_open_for_choice(struct source *source, const char *name, table_search *search,
                            struct error *error);
void source_choose_table(struct source *source, int index);
/* If eulertab exported the workbook, takes the model of all its cases in place of any one table,
 * and closes the workbook. */
void source_choose_whole(struct source *source);
/* "Lab 4, rows 6 to 46: moose (B), deer (C); euler, step 0.25; 1 slip" */
void source_describe_table(const struct source *source, int index, struct buffer *out);

bool source_from_text(struct source *source, const char *name, const char *text,
                      struct error *error);
/* The text of the built-in model of that name, or NULL. */
const char *source_find_built_in(const char *name);
bool source_is_built_in(const struct source *source);
void source_free(struct source *source);
/* The title in a model's text, or "". */
const char *source_title(const char *text, struct arena *arena);

#endif
