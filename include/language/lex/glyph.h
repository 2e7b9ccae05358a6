/* A glyph is one character of a model's text in its plain form (see language/lex/normalize.h), with
 * the bytes that it was typed as, so that a message can point at them. */
#ifndef LANGUAGE_LEX_GLYPH_H
#define LANGUAGE_LEX_GLYPH_H

#include <stdbool.h>
#include <stdint.h>

/* A multiplication sign other than the asterisk, which also makes 2×10^3 one number. */
#define GLYPH_TIMES U'×'
/* The underscore that stands for a subscript. */
#define GLYPH_SUBSCRIPT U'‗'

/* The & between a value and its condition in LaTeX's cases. */
#define GLYPH_CONDITION U'⁞'

struct glyph {
    uint32_t code;
    uint32_t start;
    uint32_t end;
};

bool glyph_is_letter(uint32_t code);
bool glyph_is_digit(uint32_t code);
/* 1 for an opening bracket of any shape, -1 for a closing one, else 0: a sum of these is a depth.
 */
int glyph_bracket(uint32_t code);
/* The first of the ASCII `signs` directly inside the bracket at `open`. Failing that, the bracket
 * that closes it, or the glyph that ends the list. */
const struct glyph *glyph_find_inside(const struct glyph *open, const char *signs);

#endif
