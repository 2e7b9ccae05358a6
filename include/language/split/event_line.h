/* Reads the event that starts at a place in a line, or failing that the definition or setting, and
 * moves the place past it. Events are kept in the arena of the scan. */
#ifndef LANGUAGE_SPLIT_EVENT_LINE_H
#define LANGUAGE_SPLIT_EVENT_LINE_H

#include "language/split/line_scan.h"

bool event_line_read(struct line_scan *scan, size_t *at);

#endif
