/* Adding, renaming and deleting cases, by rewriting the model's text. Each returns the new text for
 * the caller to free, and to parse. */
#ifndef LANGUAGE_EDIT_SECTIONS_H
#define LANGUAGE_EDIT_SECTIONS_H

#include "language/model/model.h"

struct new_case {
    const char *name;
    int like;            /* the case that it is made from */
    bool with_overrides; /* that case's parameters and settings too, not its starts alone */
    bool own_parameters; /* a line for each shared parameter as well, so that it can differ */
    /* A row's variables and derived quantities, to start from in place of that case's values; or
     * NULL. Then also: */
    const double *state;
    double start, until;
    bool own_until;
};

/* The new case comes last. */
char *sections_add(const struct model *model, const struct new_case *wanted);
char *sections_rename(const struct model *model, int case_index, const char *name);
/* With the comment lines just above it. */
char *sections_delete(const struct model *model, int case_index);
/* The text without any case, ending with a line end. */
void sections_add_shared(const struct model *model, struct buffer *out);

#endif
