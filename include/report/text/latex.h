/* Users' text, written so that pdfLaTeX sets it as text, with no package. Each function appends to
 * a buffer that the caller owns. */
#ifndef REPORT_TEXT_LATEX_H
#define REPORT_TEXT_LATEX_H

#include <stdint.h>

#include "base/buffer.h"

/* A character that pdfLaTeX cannot set is left as it is, for another engine. */
void latex_add_text(struct buffer *out, const char *text);
/* A column's name as mathematics: a_R' becomes $a_{R}'$. */
void latex_add_name(struct buffer *out, const char *name);
/* The first character that those two had to leave in what they wrote, or 0. */
uint32_t latex_find_unset(const char *written);
/* Says what it takes to set such a character, in a comment and in a note on `what` ("table"). */
void latex_name_engine(struct buffer *out, uint32_t unset, const char *what, struct lines *notes);

#endif
