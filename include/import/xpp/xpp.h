/* Reads XPPAUT's .ode files by translating them into the case language, line for line, so that a
 * later error still has the right line number. The caller owns the text and the notes. */
#ifndef IMPORT_XPP_XPP_H
#define IMPORT_XPP_XPP_H

#include "base/error.h"

/* By its lines, or failing that by its name. Where the signs are weak, it adds a note. */
bool xpp_recognise(const char *name, const char *text, struct lines *notes);
/* An error's place is in `text`. */
bool xpp_translate(const char *text, const char *title, struct buffer *out, struct lines *notes,
                   struct error *error);

#endif
