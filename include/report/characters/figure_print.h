/* A figure as lines of plain text, for standard output or a text file. */
#ifndef REPORT_CHARACTERS_FIGURE_PRINT_H
#define REPORT_CHARACTERS_FIGURE_PRINT_H

#include "figure/shapes/figure.h"

void figure_print(const struct figure *figure, int width, bool ascii, struct buffer *out);

#endif
