/* A passage's trees as mathematics, in each script. Each function appends to a buffer that the
 * caller owns. */
#ifndef REPORT_TEXT_MATHEMATICS_H
#define REPORT_TEXT_MATHEMATICS_H

#include "report/text/math_names.h"

/* LaTeX cannot break a fraction, a root or an exponent, so a long one is written along the line. */
void math_add_side(struct buffer *out, const struct passage *passage,
                   const struct paragraph *paragraph, int index, enum script script);
/* All the sides of a paragraph, without its remark. */
void math_add_sides(struct buffer *out, const struct passage *passage,
                    const struct paragraph *paragraph, enum script script);
/* In brackets, if it has one. */
void math_add_remark(struct buffer *out, const struct paragraph *paragraph, enum script script);

#endif
