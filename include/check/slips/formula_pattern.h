/* A table cell's formula as a pattern for the other rows, and how another formula departs from it.
 * What it makes is in the arena given. */
#ifndef CHECK_SLIPS_FORMULA_PATTERN_H
#define CHECK_SLIPS_FORMULA_PATTERN_H

#include "check/recover/table_layout.h"

/* The formula at `at`, with a $ on each reference to a parameter and none on those to the rows. */
const struct formula *pattern_of(struct table_layout *layout, const struct formula *formula,
                                 struct address at, struct arena *arena);
/* With each -x^2 as -(x^2); NULL if it has none. */
const struct formula *pattern_mend_minus(const struct formula *formula, struct arena *arena);
/* With its =, as typed at `at`. */
const char *pattern_text(const struct table_layout *layout, const struct formula *pattern,
                         struct address at, struct arena *arena);
/* Whether two formulas, were both at `at`, would do the same with the same cells. */
bool pattern_matches(const struct formula *pattern, const struct formula *formula,
                     struct address at);

/* The rows around `at` whose cells in its column follow the pattern. */
struct row_span {
    int first, last;
};
struct row_span pattern_filled_rows(const struct table_layout *layout,
                                    const struct formula *pattern, struct address at);

enum { PATTERN_MOST_DIFFERENCES = 32 };

/* The smallest parts in which two formulas differ. */
struct differences {
    const struct formula *right[PATTERN_MOST_DIFFERENCES], *found[PATTERN_MOST_DIFFERENCES];
    int count;
};
struct differences pattern_compare(const struct formula *pattern, const struct formula *formula,
                                   struct address at);

#endif
