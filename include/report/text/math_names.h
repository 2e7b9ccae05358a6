/* A name as mathematics, with its Greek, subscripts and primes, in each script. Each function
 * appends to a buffer that the caller owns. */
#ifndef REPORT_TEXT_MATH_NAMES_H
#define REPORT_TEXT_MATH_NAMES_H

#include "table/working/passage.h"

enum script {
    SCRIPT_UNICODE,
    SCRIPT_ASCII,
    SCRIPT_LATEX,  /* in mathematics mode, with no package */
    SCRIPT_MARKUP, /* Pango's */
};

void math_add_name(struct buffer *out, const struct math_name *name, enum script script);
/* Users' text, which stays text in that script. */
void math_add_text(struct buffer *out, const char *text, enum script script);

#endif
