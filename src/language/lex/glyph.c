#include "language/lex/glyph.h"

#include <string.h>

/* By Unicode's blocks, not iswalpha, so that a model reads the same in every locale: accented
 * Latin; Greek, Cyrillic and the scripts after them; their extensions; and the scripts of East
 * Asia. */
bool glyph_is_letter(uint32_t code)
{
    if (code < 0x80)
        return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_';
    return (code >= 0xC0 && code < 0x2B0 && code != U'×' && code != U'÷') ||
           (code >= 0x386 && code < 0x1D00) || (code >= 0x1E00 && code < 0x2000) ||
           (code >= 0x3040 && code < 0xD800);
}

bool glyph_is_digit(uint32_t code)
{
    return code >= '0' && code <= '9';
}

int glyph_bracket(uint32_t code)
{
    return (code == '(' || code == '[' || code == '{') -
           (code == ')' || code == ']' || code == '}');
}

const struct glyph *glyph_find_inside(const struct glyph *open, const char *signs)
{
    const struct glyph *at = open;
    for (int depth = 0; at->code; at++) {
        depth += glyph_bracket(at->code);
        if (depth == 0 || (depth == 1 && at->code < 0x80 && strchr(signs, (int)at->code)))
            break;
    }
    return at;
}
