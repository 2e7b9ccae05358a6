/* Reads one number as people write it: 0.5, 0,5, 12 395 840, 1,000.5, 2.5e-2, 2.5×10^-2, 5%.
 * A literal is a plain value, and owns nothing. */
#ifndef LANGUAGE_LEX_LITERAL_H
#define LANGUAGE_LEX_LITERAL_H

#include <stddef.h>

#include "language/lex/glyph.h"

enum literal_status {
    LITERAL_CLEAR,
    LITERAL_COMMA_OR_GROUP, /* 1,000; `value` takes the comma as the decimal mark */
    LITERAL_POINT_OR_GROUP, /* 1.000, ambiguous only among decimal commas; `value` is 1 */
    LITERAL_MALFORMED,
    LITERAL_TOO_LARGE,
};

struct literal {
    double value;
    double grouped; /* the other reading, where there are two */
    size_t length;  /* in glyphs */
    enum literal_status status;
    char decimal_mark; /* '.' or ',' where the number shows which one its writer uses, else 0 */
    bool exponent;     /* written with e */
    bool power_of_ten; /* written with ×10^ */
};

/* It has a value, though perhaps two. */
bool literal_is_number(struct literal literal);
bool literal_starts(const struct glyph *at);
/* In a list of arguments, a comma ends the number. */
struct literal literal_read(const struct glyph *at, bool in_list);
/* A cell holds one number with its sign, and no arithmetic: 1/2 may be a date. */
struct literal literal_read_cell(const char *text);

#endif
