/* Reads the two numbers of one point of data, whatever separates them. For src/language only. */
#ifndef LANGUAGE_SPLIT_DATA_PAIR_H
#define LANGUAGE_SPLIT_DATA_PAIR_H

#include "language/split/line_scan.h"

/* What the points of one line have shown of its decimal mark. It starts as {0}. */
struct pair_marks {
    bool has_decimal_comma;
    struct span doubtful; /* a number such as 1.200, if there was one */
};

extern const char data_pair_form[];

/* From glyph `first` up to `last`, without their brackets. */
bool data_pair_read(struct line_scan *scan, size_t first, size_t last, struct pair_marks *marks,
                    struct data_point *point);

#endif
