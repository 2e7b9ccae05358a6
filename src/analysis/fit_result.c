#include "analysis/fit_result.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "language/build.h"
#include "language/edit.h"

void fit_free(struct fit *fit)
{
    if (!fit)
        return;
    problem_free(fit->problem);
    model_free(fit->model);
    residuals_free(&fit->residuals);
    lines_free(&fit->warnings);
    arena_free(&fit->arena);
    free(fit);
}

double fit_rounded(const struct fitted_value *value, int least_digits)
{
    enum { MOST_DIGITS = 12 };
    /* Down to the second digit of the standard error. */
    double needed = floor(log10(fabs(value->value))) - floor(log10(value->standard_error)) + 2;
    int digits = needed > least_digits && needed <= MOST_DIGITS ? (int)needed : least_digits;
    return strtod(number_brief_scientific(value->value, digits).text, NULL);
}

char *fit_model_text(const struct fit *fit)
{
    enum { SAVED_DIGITS = 8 };
    const struct model *original = fit->problem->model, *model = original;
    struct model *edited = NULL;
    char *text = NULL;
    for (int i = 0; i < fit->count && model; i++) {
        struct buffer number = {0};
        struct error unused; /* a number in place of a value leaves the text sound */
        const char *name = original->symbols[fit->values[i].symbol].name;
        struct target target = {.symbol = edit_find_input(model, name, &unused)};
        edit_add_number(model, fit_rounded(&fit->values[i], SAVED_DIGITS), &number);
        free(text);
        text = (model->case_count > 1 ? edit_set_own : edit_set)(model, fit->problem->case_index,
                                                                 target, number.data);
        buffer_free(&number);
        model_free(edited);
        model = edited = model_parse(text, &unused);
    }
    model_free(edited);
    return text;
}
