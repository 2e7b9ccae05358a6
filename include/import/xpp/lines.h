/* Splits an .ode file into lines, and tells what each one is. The lines belong to the xpp_file. */
#ifndef IMPORT_XPP_LINES_H
#define IMPORT_XPP_LINES_H

#include "import/xpp/file.h"

/* Splits and classifies the lines, refusing what is not an ordinary differential equation. */
bool xpp_read_lines(struct xpp_file *file, const char *text);

/* Whether a trimmed line is a comment or a list of values in one of XPPAUT's forms. */
bool xpp_line_looks_native(const char *text);

#endif
