/* Holds a table of bare values to the problem set, to its printed digits. */
#ifndef CHECK_MARK_VALUE_MARKING_H
#define CHECK_MARK_VALUE_MARKING_H

#include "check/mark/departures.h"
#include "check/mark/method_match.h"

/* How far it departs from the problem, as in struct departures. */
int value_marking_distance(const struct value_table *table);
/* NULL if the problem cannot be run along it. The caller frees the result with checked_table_free.
 */
struct checked_table *value_marking_check(const struct spreadsheet *book,
                                          const struct value_table *table, bool excused,
                                          struct progress *progress);

#endif
