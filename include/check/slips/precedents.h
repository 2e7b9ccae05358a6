/* Finds where a number that a table uses was put, among the cells that one of its own depends
 * on. */
#ifndef CHECK_SLIPS_PRECEDENTS_H
#define CHECK_SLIPS_PRECEDENTS_H

#include "check/recover/stepping_table.h"

/* The cell behind `from` in which the value is typed, alone or within a formula. Of several, it
 * takes the one labelled with `name`. False if there is none, or no telling which. */
bool precedent_with_number(const struct spreadsheet *book, const struct stepping_table *table,
                           struct address from, double value, const char *name,
                           struct address *found);
/* The first formula behind `from` that comes to the value; `from` itself if there is none. */
struct address precedent_with_result(const struct spreadsheet *book,
                                     const struct stepping_table *table, struct address from,
                                     double value);

#endif
