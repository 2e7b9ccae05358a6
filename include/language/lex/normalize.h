/* Normalises the many ways to type a character to one: − is -, ² is ^(2), ₁ is _1, 𝑥 is x.
 * The result is a list of glyphs, which the caller frees with glyphs_free. */
#ifndef LANGUAGE_LEX_NORMALIZE_H
#define LANGUAGE_LEX_NORMALIZE_H

#include "base/text.h"
#include "language/lex/glyph.h"

/* Ends with a glyph of code 0, which is not counted. */
struct glyphs {
    struct glyph *items;
    size_t count;
};

struct glyphs normalize_text(const char *text, struct span span);
void glyphs_add(struct glyphs *glyphs, uint32_t code, struct span from);
void glyphs_free(struct glyphs *glyphs);
/* A heading or a name without letter case, spaces, brackets and underscores: R₀, R_0, R0 and R(0)
 * all come to r0. */
const char *normalize_loosely(const char *text, struct arena *arena);
/* The length of the [A] that stands here, or 0. */
size_t normalize_concentration_length(const struct glyph *at);
/* Makes each [A] the name A, and [A]₀ the name A₀. */
void normalize_concentrations(struct glyphs *glyphs);
/* Whether the character can stand in a name after the first. */
bool normalize_is_word(uint32_t code);

#endif
