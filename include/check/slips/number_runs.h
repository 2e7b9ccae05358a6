/* The columns of numbers in a workbook, with their headings and the digits that they were printed
 * to. The list's arena owns the numbers, and the headings are the workbook's. */
#ifndef CHECK_SLIPS_NUMBER_RUNS_H
#define CHECK_SLIPS_NUMBER_RUNS_H

#include "spreadsheet/cells/spreadsheet.h"

enum { RUN_LEAST_ROWS = 3 };

/* Numbers one below another, with no gap. */
struct number_run {
    struct address top;
    int count;
    const char *heading; /* "" if it has none */
    bool typed;          /* none of its cells has a formula */
    double *values;
    double *units; /* of each value's last printed digit */
};

struct number_runs {
    struct arena arena;
    struct number_run *items; /* by sheet, then by their top row, then from the left */
    size_t count;
};

struct number_runs number_runs_find(const struct spreadsheet *book);
void number_runs_free(struct number_runs *runs);
/* Whether a heading stands for the name, as Y, y_n, y(t), "y (Euler)" and "Height (y)" do for y. */
bool heading_names(const char *heading, const char *name);

#endif
