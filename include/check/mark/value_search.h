/* Finds tables of bare values among titles and other columns, by their headings, their starting
 * values and how well a method gives them. The list borrows the runs and the problems. */
#ifndef CHECK_MARK_VALUE_SEARCH_H
#define CHECK_MARK_VALUE_SEARCH_H

#include "base/progress.h"
#include "check/mark/assignment.h"
#include "check/mark/method_match.h"
#include "check/recover/stepping_table.h"

struct value_tables {
    struct arena arena;
    struct value_table *items;
    int count;
    bool gave_up; /* its work ran out before every reading was tried */
};

/* It passes over the columns of the tables of formulas that are `known`. Beside those, or beside a
 * likelier table of values, it takes only a table that some method gives. */
struct value_tables value_search(const struct number_runs *runs,
                                 const struct assignment *assignment,
                                 const struct stepping_tables *known, struct progress *progress);
void value_tables_free(struct value_tables *tables);

#endif
