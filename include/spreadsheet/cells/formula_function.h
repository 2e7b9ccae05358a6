/* A spreadsheet's functions of plain numbers, and what each is in the case language. Most are rows
 * of language/expr/builtin.c; the table here has those that only a spreadsheet has in that form. */
#ifndef SPREADSHEET_CELLS_FORMULA_FUNCTION_H
#define SPREADSHEET_CELLS_FORMULA_FUNCTION_H

#include "base/buffer.h"
#include "language/expr/builtin.h"

struct formula_function {
    /* One of these is set. */
    const struct own_function *own;
    const struct builtin *builtin;
    bool swapped; /* the built-in takes its two arguments the other way round */
};

bool formula_function_find(const char *name, struct formula_function *function);
/* NaN for an error. */
double formula_function_apply(struct formula_function function, const double *arguments, int count);
/* The same by name. NaN too if it is unknown. */
double formula_call(const char *name, const double *arguments, int count);
/* Whether it takes any number of arguments, which may be ranges. */
bool formula_function_takes_ranges(struct formula_function function);
/* Adds a call of so many arguments in the case language, with $1 for the first. False if a model
 * cannot have it. `out` may be NULL. */
bool formula_function_add_case_text(const char *name, int count, struct buffer *out);

#endif
