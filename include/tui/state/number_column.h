/* A column of numbers on screen: in one notation, lined up on their points, and never cut off.
 * It is a plain value, which starts as {0}. */
#ifndef TUI_STATE_NUMBER_COLUMN_H
#define TUI_STATE_NUMBER_COLUMN_H

#include "table/rows/row_source.h"
#include "tui/terminal/screen.h"

struct number_column {
    struct number_format notation;
    struct alignment alignment;
};

/* Suits it to the values in sight. While its notation stays it only grows, so that columns do not
 * jump about as the rows scroll. */
void number_column_fit(struct number_column *shape, const struct column *column,
                       const double *values, int count, int decimals);
int number_column_width(const struct number_column *shape);
/* At the right of the cell, whose last place is for the bracket of INK_CURSOR or the flag of
 * INK_ERROR. */
void number_column_draw(struct terminal *terminal, struct area cell,
                        const struct number_column *shape, const struct column *column,
                        double value, enum ink ink);

#endif
