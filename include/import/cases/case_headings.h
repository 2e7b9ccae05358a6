/* What the headings of a table of cases stand for in a model. For src/import only. */
#ifndef IMPORT_CASES_CASE_HEADINGS_H
#define IMPORT_CASES_CASE_HEADINGS_H

#include "base/delimited.h"
#include "language/edit/edit.h"

struct heading {
    enum {
        HEADING_UNKNOWN,
        HEADING_BLANK,
        HEADING_NAME,
        HEADING_VALUE,
        HEADING_AMBIGUOUS,
        HEADING_REMARKS
    } kind;
    struct target target;
};

/* Every loose spelling of the model's inputs. It borrows the model. */
struct case_headings {
    const struct model *model;
    struct arena arena;
    struct names spellings;
};

struct case_headings case_headings_open(const struct model *model);
void case_headings_close(struct case_headings *headings);
struct heading case_headings_find(const struct case_headings *headings, const char *text);
/* The name, label or setting that an unknown heading may be a slip for, or NULL. */
const char *case_headings_suggest(const struct case_headings *headings, const char *text);
/* Fills `out` for each cell, or says which one cannot be used. It passes over those that `out` has
 * as HEADING_REMARKS already. */
bool case_headings_read(const struct case_headings *headings, const struct delimited_row *row,
                        struct heading *out, struct error *error);

#endif
