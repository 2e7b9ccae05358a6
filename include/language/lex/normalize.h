/* Folds the many ways to type a character into one: − is -, ² is ^(2), ₁ is _1, 𝑥 is x.
 * The result is a list of glyphs, which the caller frees with fold_free. */
#ifndef LANGUAGE_LEX_NORMALIZE_H
#define LANGUAGE_LEX_NORMALIZE_H

#include "base/text.h"
#include "language/lex/glyph.h"

/* Ends with a glyph of code 0, which is not counted. */
struct glyphs {
    struct glyph *items;
    size_t count;
};

struct glyphs fold_text(const char *text, struct span span);
void fold_add(struct glyphs *glyphs, uint32_t code, struct span from);
void fold_free(struct glyphs *glyphs);
/* The length of the [A] that stands here, or 0. */
size_t fold_concentration_length(const struct glyph *at);
/* Makes each [A] the name A, and [A]₀ the name A₀. */
void fold_concentrations(struct glyphs *glyphs);
/* Whether the character can stand in a name after the first. */
bool fold_is_word(uint32_t code);

#endif
