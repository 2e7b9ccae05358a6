#include "analysis/fit/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/build.h"
#include "language/edit/edit.h"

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
    return number_to_digits(value->value, digits);
}

struct model *fit_create_model(const struct fit *fit)
{
    enum { SAVED_DIGITS = 8 };
    /* A number in place of a value leaves the text sound. */
    struct model *model = model_parse(fit->model->text, NULL);
    for (int i = 0; i < fit->count; i++) {
        struct buffer number = {0};
        const char *name = fit->model->symbols[fit->values[i].symbol].name;
        struct target target = {.symbol = edit_find_input(model, name, NULL)};
        edit_add_number(model, fit_rounded(&fit->values[i], SAVED_DIGITS), &number);
        char *text = (model->case_count > 1 ? edit_set_own : edit_set)(
            model, fit->problem->case_index, target, number.data);
        struct model *edited = model_parse(text, NULL);
        if (edited) {
            model_free(model);
            model = edited;
        }
        free(text);
        buffer_free(&number);
    }
    return model;
}

/* A fit runs past a stop, and its report names the method and step that it speaks of. */
static bool bears_on(const struct fit *fit, const struct statement *statement)
{
    if (statement->kind != STATEMENT_SETTING)
        return true;
    switch (statement->setting) {
    case SETTING_DATA:
    case SETTING_SEED:
        return true;
    case SETTING_METHOD:
    case SETTING_STEP:
    case SETTING_STEPS:
    case SETTING_RTOL:
    case SETTING_ATOL:
        return fit->as_tabulated;
    default:
        return false;
    }
}

static void add_bearing_text(const struct fit *fit, const struct model *model, struct buffer *out)
{
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        if (bears_on(fit, at)) {
            buffer_add_bytes(out, model->text + at->whole.start, at->whole.end - at->whole.start);
            buffer_add_char(out, '\n');
        }
    }
}

bool fit_holds_for(const struct fit *fit, const struct model *fitted, const struct model *model)
{
    struct buffer then = {0}, now = {0};
    add_bearing_text(fit, fitted, &then);
    add_bearing_text(fit, model, &now);
    bool holds = strcmp(buffer_text(&then), buffer_text(&now)) == 0;
    buffer_free(&then);
    buffer_free(&now);
    return holds;
}
