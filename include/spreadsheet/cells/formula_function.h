/* A spreadsheet's functions of plain numbers. It keeps nothing. */
#ifndef SPREADSHEET_CELLS_FORMULA_FUNCTION_H
#define SPREADSHEET_CELLS_FORMULA_FUNCTION_H

#include <stdbool.h>

struct formula_function {
    const char *name;
    /* One of these is set. */
    double (*of_one)(double);
    double (*of_two)(double, double);
    double (*of_list)(const double *, int);
    double second; /* stands in for a second argument that is left out; NaN if it is needed */
    int least,
        most; /* arguments of a list; `most` is 0 if they are any number, and may be ranges */
};

/* NULL if there is none. */
const struct formula_function *formula_function_find(const char *name);
/* NaN for an error. */
double formula_function_apply(const struct formula_function *function, const double *arguments,
                              int count);
/* Whether it is known never to take a range whole. */
bool formula_function_takes_single_values(const char *name);

#endif
