/* Where a table departs from the problem set, for tables of formulas and of values alike. A struct
 * departures is a plain value that borrows what it points to. */
#ifndef CHECK_MARK_DEPARTURES_H
#define CHECK_MARK_DEPARTURES_H

#include "check/mark/checked_table.h"

/* Starts as {.set}, to count them; with `checked` too, they become its remarks. */
struct departures {
    const struct problem *set;
    struct checked_table *checked;
    /* Another table in the file is nearer to the problem, so this one may be other work. */
    bool excused;
    int distance; /* a wrong equation counts for more than a wrong number */
};

enum { DISTANCE_NUMBER = 2, DISTANCE_EQUATION = 5, DISTANCE_UNRELATED = 1000 };

/* Any kind of departure keeps a table from being called correct. */
void departures_add(struct departures *departures, int distance, struct sheet_remark remark,
                    const char *format, ...) PRINTF_LIKE(4, 5);
/* "`what` is 0.2, but the problem has 0.1." */
void departures_add_number(struct departures *departures, struct sheet_remark remark,
                           const char *what);
/* Notes a table that ends before the problem does, and gives it the problem's final values.
 * `method` and `step` are the table's, and `span` is the time that it covers. */
void departures_measure(const struct departures *departures, const struct method *method,
                        double step, double span, const int *places, struct progress *progress);

#endif
