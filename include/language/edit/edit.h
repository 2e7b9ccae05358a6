/* Changes to a model, made by rewriting its text and nothing else: comments, order and line ends
 * stay. Each returns the new text for the caller to free, and to parse. */
#ifndef LANGUAGE_EDIT_EDIT_H
#define LANGUAGE_EDIT_EDIT_H

#include "language/model/model.h"

enum { EDIT_EVERY_CASE = -2 };

/* A parameter, start or equation by its symbol; or, with symbol -1, a setting. */
struct target {
    int symbol;
    enum setting setting;
};

/* The parameter or start that a name such as a_R, R or R(0) means; -1, with an error, if none. */
int edit_find_input(const struct model *model, const char *name, struct error *error);
/* Finds the parameter or start that NAME=VALUE is for, and returns its VALUE; or NULL. */
const char *edit_read_assignment(const struct model *model, const char *text, int *symbol,
                                 struct error *error);
/* The statement that gives a case its value, or NULL. */
const struct statement *edit_find(const struct model *model, int case_index, struct target target);
/* Changes the value where the case gets it from, so a shared one stays shared; but a starting
 * value is always the case's own. */
char *edit_set(const struct model *model, int case_index, struct target target, const char *value);
/* Gives the case a value of its own, and leaves every other case as it is. */
char *edit_set_own(const struct model *model, int case_index, struct target target,
                   const char *value);
/* Takes a setting out, wherever it is given. */
char *edit_unset(const struct model *model, enum setting setting);
/* Takes out each case that is not `kept`, with the comments above it. */
char *edit_keep_cases(const struct model *model, const bool *kept);
/* "step: " or "R(0) = ", ready for a value. */
void edit_add_head(const struct model *model, int case_index, struct target target,
                   struct buffer *out);
char *edit_replace(const struct model *model, struct span span, const char *text);
/* Whether the text can stand as one value, and cannot run on into other statements. */
bool edit_check_value(const char *value, struct error *error);
/* A number that cannot be mistaken for grouped thousands, whichever decimal mark a text uses. */
void edit_add_number(const struct model *model, double value, struct buffer *out);

#endif
