/* XPPAUT's formulas, written to the caller's buffer with the brackets that keep their meaning. Its
 * operators all work from the left, and bind in three levels:  + - |   then  * / & and the minus
 * sign,  then  ^ and the comparisons. So 2^3^2 is 64, and 1+2<4 is 1+(2<4). */
#ifndef IMPORT_XPP_FORMULA_H
#define IMPORT_XPP_FORMULA_H

#include "import/xpp/file.h"

/* Sets *varies if the formula mentions anything but parameters. */
bool xpp_add_formula(struct xpp_file *file, const struct xpp_line *line, struct buffer *out,
                     bool *varies);
/* The line that a translation must have if file->needs_modulo is set. */
extern const char xpp_modulo_definition[];

#endif
