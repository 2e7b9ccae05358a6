/* XPPAUT's "global sign condition {name=formula;..}" as an event of the case language, written to
 * the caller's buffer. */
#ifndef IMPORT_XPP_EVENT_H
#define IMPORT_XPP_EVENT_H

#include "import/xpp/file.h"

/* Writes nothing for one that only asks for output. */
bool xpp_add_event(struct xpp_file *file, const struct xpp_line *line, struct buffer *out);
/* The lines that a translation must have if file->halts is set. */
extern const char xpp_halt_definition[];

#endif
