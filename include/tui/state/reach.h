/* Which of a model's cases a change to one value reaches. A reach is a plain value. */
#ifndef TUI_STATE_REACH_H
#define TUI_STATE_REACH_H

#include "language/edit/edit.h"

enum reach {
    REACH_AS_WRITTEN, /* where the case gets it from; if that is shared, the cases with none of
                         their own */
    REACH_THIS_CASE,
    REACH_ALL_CASES,
};

/* Whether the case has its own line for it. */
bool reach_is_own(const struct model *model, int case_index, struct target target);
/* The next that would reach other cases than this one does, going round. */
enum reach reach_after(const struct model *model, int case_index, struct target target,
                       enum reach reach);
/* How many cases would change. */
int reach_count(const struct model *model, int case_index, struct target target, enum reach reach);
/* "this case", "all cases" or "3 of 5 cases" */
void reach_add_words(const struct model *model, int count, struct buffer *out);
/* The model's new text, for the caller to free. */
char *reach_set(const struct model *model, int case_index, struct target target, enum reach reach,
                const char *value);

#endif
