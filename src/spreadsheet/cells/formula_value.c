#include "spreadsheet/cells/formula_value.h"

#include <limits.h>
#include <math.h>

#include "spreadsheet/cells/formula_evaluation.h"
#include "spreadsheet/cells/formula_function.h"

double formula_value(const struct spreadsheet *book, const struct formula *formula,
                     struct address at)
{
    struct formula_evaluation evaluation = {
        .book = book, .at = at, .parts_left = LONG_MAX, .range_cells_left = LONG_MAX};
    struct formula_result result = formula_evaluate(&evaluation, formula);
    return result.kind <= RESULT_NUMBER ? result.number : NAN;
}

double formula_call(const char *name, const double *arguments, int count)
{
    struct formula_function function;
    return formula_function_find(name, &function)
               ? formula_function_apply(function, arguments, count)
               : NAN;
}
