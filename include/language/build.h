/* Builds a model from its text, in four stages: split it into statements (splitter.h), declare the
 * names (declare.h), parse the expressions (right_side.h) and check the whole (semantics.h).
 * The caller frees the model with model_free. */
#ifndef LANGUAGE_BUILD_H
#define LANGUAGE_BUILD_H

#include "base/error.h"

struct model;

/* NULL on error. */
struct model *model_parse(const char *text, struct error *error);
/* The same, for a text made only to hold one typed value: no error advises defining a name. */
struct model *model_parse_lone_value(const char *text, struct error *error);

#endif
