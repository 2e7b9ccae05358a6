/* Splits delimited text (CSV, TSV) into rows of cells, remembering where each cell was. */
#ifndef BASE_DELIMITED_H
#define BASE_DELIMITED_H

#include "base/error.h"

struct delimited_cell {
    const char *text; /* without quotes or outer spaces; a line break inside is a space */
    struct span span;
};

struct delimited_row {
    struct delimited_cell *cells;
    size_t count; /* up to the last cell that is not empty */
};

/* Starts as {.text, .delimiter}. Rows live in the arena, which the caller frees. */
struct delimited {
    const char *text;
    char delimiter;
    size_t at;
    struct arena arena;
};

/* The next row that is not empty; one with no cells at the end. False on a quote left open. */
bool delimited_next(struct delimited *reader, struct delimited_row *row, struct error *error);

/* How well the rows that `trial` gives suit the caller. It may leave `trial->at` at any row. */
typedef long delimiter_score(struct delimited *trial, const void *context);

/* Tries the tab, semicolon, bar and comma, and then the space if it is allowed. Returns the reader
 * that scored most, where the scoring left it, with an empty arena. In a tie the earlier wins,
 * being less likely to stand inside a cell: a lone column of 0,5 and 1,5 stays whole. */
struct delimited delimited_guess(const char *text, bool allow_space, delimiter_score *score,
                                 const void *context);

#endif
