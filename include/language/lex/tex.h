/* Reads LaTeX as the plain notation that it stands for: \frac{a}{b} is ((a)/(b)). It rewrites
 * glyphs, each of which keeps the place that it was typed at, so that messages and edits still go
 * by the user's text. A command that it does not know is left for the parser to refuse. */
#ifndef LANGUAGE_LEX_TEX_H
#define LANGUAGE_LEX_TEX_H

#include "language/lex/normalize.h"

enum tex_reading {
    TEX_LINE,             /* whole statements, between which & only aligns */
    TEX_FORMULA,          /* one side of a statement */
    TEX_PLAIN_UNDERSCORE, /* the same, in a model with a name like k_, where k_{2} is a product */
};

void tex_normalize(struct glyphs *glyphs, enum tex_reading reading);
/* A line, with those after it that its "= \begin{cases}" runs on over. */
struct span tex_whole_line(const char *text, struct span line);

#endif
