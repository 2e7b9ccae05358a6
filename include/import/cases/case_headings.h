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
/* Says which cell of the header cannot be used, if any. `found` is what each stands for. */
bool case_headings_check(const struct case_headings *headings, const struct delimited_row *row,
                         const struct heading *found, struct error *error);

#endif
