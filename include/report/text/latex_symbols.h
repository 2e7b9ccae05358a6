/* How pdfLaTeX, with no package, writes the characters beyond ASCII. All of it is constant. */
#ifndef REPORT_TEXT_LATEX_SYMBOLS_H
#define REPORT_TEXT_LATEX_SYMBOLS_H

#include <stdbool.h>
#include <stdint.h>

/* Each is NULL, 0 or false for a character that is not of its kind. */
const char *latex_math_symbol(uint32_t code);
const char *latex_text_symbol(uint32_t code);
/* The character that this one lowers or raises: 2 for ₂ and for ². */
uint32_t latex_subscript_of(uint32_t code);
uint32_t latex_superscript_of(uint32_t code);
/* Whether pdfLaTeX reads it as it stands. */
bool latex_reads(uint32_t code);
/* Whether it is missing from the default fonts, and must be set in those of the T1 encoding. */
bool latex_needs_t1(uint32_t code);

struct latex_accent {
    uint32_t mark;                   /* the combining character */
    const char *in_text, *in_math;   /* its commands; the second may be NULL */
    const uint32_t *accented, *bare; /* letters with it that pdfLaTeX does not read, and without */
};

const struct latex_accent *latex_accent_of_mark(uint32_t mark);
/* Takes the accent off a letter that pdfLaTeX does not read, and returns it. */
const struct latex_accent *latex_take_accent(uint32_t *letter);

#endif
