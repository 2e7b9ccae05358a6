/* Reads the definition or setting that starts at a place in a line into the statements, and moves
 * the place past it. */
#ifndef LANGUAGE_SPLIT_DEFINITION_LINE_H
#define LANGUAGE_SPLIT_DEFINITION_LINE_H

#include "language/split/line_scan.h"

/* statement = setting ":" value | definition ( "=" | ":=" ) value */
bool definition_line_read(struct line_scan *scan, size_t *at);

#endif
