/* Reads "data NAME: (0, 30), (1, 47.2)", and the lines of points that go on from it, with brackets
 * or as two bare columns. Each line is a statement of its own, whose points are in the arena of the
 * scan. */
#ifndef LANGUAGE_SPLIT_DATA_LINE_H
#define LANGUAGE_SPLIT_DATA_LINE_H

#include "language/split/line_scan.h"

/* Reads the points after the colon at glyph `sign` into the statement, and moves *at past them. */
bool data_line_read(struct line_scan *scan, struct statement *statement, size_t sign, size_t *at);
/* Whether what starts at glyph `at` is more points for the statement before. */
bool data_line_goes_on(const struct line_scan *scan, size_t at);
/* Reads those, as a statement with the head of that one. */
bool data_line_read_more(struct line_scan *scan, size_t *at);

#endif
