#include "table/fit.h"

#include <math.h>
#include <stdlib.h>

#include "table/table.h"

enum { DIGITS = 6, ERROR_DIGITS = 4, SHARE_DIGITS = 3 };

static double rounded(double value, int digits)
{
    return isfinite(value) ? strtod(number_brief_scientific(value, digits).text, NULL) : NAN;
}

/* How far the table's fit is from the true solution's, in percent of that. */
static double shift_of(const struct fitted_value *value)
{
    return 100 * (value->value - value->true_fit) / fabs(value->true_fit);
}

static struct grid *values_grid(const struct fit *fit, bool in_full)
{
    struct buffer caption = {0};
    table_add_title(fit->problem, &caption);
    buffer_add(&caption, fit->converged ? ": fit " : ": unconverged fit ");
    buffer_add(&caption, fit->as_tabulated ? "of the table (" : "of the true solution");
    if (fit->as_tabulated) {
        problem_describe_plan(fit->problem, &fit->problem->plan, &caption);
        buffer_add_char(&caption, ')');
    }
    buffer_format(&caption, " to %s point%s", number_count((long)fit->residuals.count).text,
                  fit->residuals.count == 1 ? "" : "s");
    struct grid *grid = grid_create(caption.data);
    buffer_free(&caption);
    static const char *const names[] = {"value", "standard_error", "guess", "true_fit",
                                        "shift_percent"};
    size_t count = fit->as_tabulated ? COUNT_OF(names) : COUNT_OF(names) - 2;
    sheet_add_column(&grid->sheet, "name", STYLE_TEXT, 0);
    for (size_t j = 0; j < count; j++)
        sheet_add_column(&grid->sheet, names[j], STYLE_UNLIKE, 0);
    for (int i = 0; i < fit->count; i++) {
        const struct fitted_value *at = &fit->values[i];
        const double full[] = {at->value, at->standard_error, at->guess, at->true_fit,
                               shift_of(at)};
        const double brief[] = {fit_rounded(at, DIGITS), rounded(at->standard_error, ERROR_DIGITS),
                                rounded(at->guess, DIGITS), rounded(at->true_fit, DIGITS),
                                round(100 * shift_of(at)) / 100 + 0.0};
        struct cell *cells = grid_add_row(grid);
        cells[0].text = arena_format(&grid->sheet.arena, "%s", at->name);
        for (size_t j = 0; j < count; j++)
            cells[1 + j].number = in_full ? full[j] : brief[j];
    }
    return grid;
}

struct grid *fit_values_grid(const struct fit *fit)
{
    return values_grid(fit, false);
}

struct grid *fit_full_values_grid(const struct fit *fit)
{
    return values_grid(fit, true);
}

struct grid *fit_residuals_grid(const struct fit *fit)
{
    const struct model *model = fit->problem->model;
    const struct residuals *residuals = &fit->residuals;
    struct grid *grid = grid_create("Residuals: observed minus model");
    sheet_add_column(&grid->sheet, "name", STYLE_TEXT, 0);
    sheet_add_column(&grid->sheet, arena_format(&grid->sheet.arena, "%s", model_time(model)),
                     STYLE_GIVEN, 0);
    sheet_add_column(&grid->sheet, "observed", STYLE_GIVEN, 0);
    sheet_add_column(&grid->sheet, "model", STYLE_VALUE, 0);
    sheet_add_column(&grid->sheet, "residual", STYLE_VALUE, 0);
    for (int series = 0; series < model->variable_count + model->derived_count; series++) {
        if (!fit->problem->observed[series])
            continue;
        const char *name =
            arena_format(&grid->sheet.arena, "%s", model_series(model, series)->name);
        for (size_t i = 0; i < residuals->observations.count; i++) {
            const struct observation *at = &residuals->observations.items[i];
            if (at->series != series)
                continue;
            struct cell *cells = grid_add_row(grid);
            cells[0].text = name;
            cells[1].number = at->time;
            cells[2].number = at->value;
            cells[3].number = residuals->model[i];
            cells[4].number = residuals_at(residuals, i);
        }
    }
    return grid;
}

/* Enough digits that a fit which is not perfect does not read as 1. */
static struct numeral write_r_squared(double r_squared)
{
    int digits = 4;
    while (digits < 12 && 1 - r_squared < 10 * pow(10, -digits))
        digits++;
    return number_brief(r_squared, digits);
}

static void add_r_squared(const struct fit *fit, struct lines *sentences)
{
    const struct model *model = fit->problem->model;
    double whole = residuals_r_squared(&fit->residuals, -1);
    struct buffer each = {0};
    int shown = 0;
    for (int i = 0; i < model->variable_count + model->derived_count; i++) {
        double own = fit->problem->observed[i] ? residuals_r_squared(&fit->residuals, i) : NAN;
        if (!isnan(own))
            buffer_format(&each, "%s%s for %s", shown++ ? ", " : ": ", write_r_squared(own).text,
                          model_series(model, i)->name);
    }
    if (!isnan(whole))
        lines_add(sentences, "R² is %s%s.", write_r_squared(whole).text,
                  shown > 1 ? each.data : "");
    buffer_free(&each);
}

static void add_shift(const struct fit *fit, struct lines *sentences)
{
    const struct fitted_value *most = NULL;
    for (const struct fitted_value *at = fit->values; at < fit->values + fit->count; at++) {
        if (isfinite(shift_of(at)) && (!most || fabs(shift_of(at)) > fabs(shift_of(most))))
            most = at;
    }
    if (!most) {
        lines_add(sentences, "The true solution has no single best fit to compare this with.");
        return;
    }
    if (fabs(shift_of(most)) < 0.005) {
        lines_add(
            sentences,
            "Fitting the table in place of the true solution moves no value by as much as 0.01%%.");
        return;
    }
    struct buffer errors = {0};
    double in_errors = fabs(most->value - most->true_fit) / most->standard_error;
    if (isfinite(in_errors))
        buffer_format(&errors, ", or %s standard errors", number_brief(in_errors, 2).text);
    lines_add(
        sentences,
        "Fitting the table in place of the true solution moves %s%s, from %s to %s: by %s%%%s.",
        most->name, fit->count > 1 ? " the most" : "", number_brief(most->true_fit, DIGITS).text,
        number_brief(most->value, DIGITS).text,
        number_brief(fabs(shift_of(most)), SHARE_DIGITS).text, buffer_text(&errors));
    buffer_free(&errors);
}

static void add_other_sum(const struct fit *fit, struct lines *sentences)
{
    struct buffer other = {0};
    buffer_add(&other, fit->as_tabulated ? "the true solution" : "the table (");
    if (!fit->as_tabulated) {
        problem_describe_plan(fit->problem, &fit->problem->plan, &other);
        buffer_add_char(&other, ')');
    }
    if (isnan(fit->other_sum))
        lines_add(sentences, "At these values, %s does not reach all of the data.", other.data);
    else if (fit->other_sum <= 1e-18 * observations_variation(&fit->residuals.observations, -1))
        lines_add(sentences, "At these values, %s passes through every point.", other.data);
    else
        lines_add(sentences, "At these values, %s has a sum of squares of %s.", other.data,
                  number_brief(fit->other_sum, DIGITS).text);
    buffer_free(&other);
}

void fit_add_summary(const struct fit *fit, struct lines *sentences)
{
    struct numeral sum = number_brief(fit->residuals.sum_of_squares, DIGITS);
    if (fit->exact)
        lines_add(
            sentences,
            "The model passes through every point: the sum of squares is 0, but for rounding.");
    else if (isnan(fit->sum_at_guess))
        lines_add(sentences, "The sum of squares is %s; the guesses did not reach all of the data.",
                  sum.text);
    else
        lines_add(sentences, "The sum of squares is %s; at the guesses it was %s.", sum.text,
                  number_brief(fit->sum_at_guess, DIGITS).text);
    add_r_squared(fit, sentences);
    if (fit->as_tabulated)
        add_shift(fit, sentences);
    add_other_sum(fit, sentences);
}
