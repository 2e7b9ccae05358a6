#include "table/results/fit.h"

#include <math.h>

#include "table/results/residuals.h"
#include "table/rows/table.h"

enum { DIGITS = 6, ERROR_DIGITS = 4, SHIFT_DIGITS = 3 };

static double rounded(double value, int digits)
{
    return isfinite(value) ? number_to_digits(value, digits) : NAN;
}

/* How far the table's fit is from the true solution's, in percent of that. */
static double shift_of(const struct fitted_value *value)
{
    return 100 * (value->value - value->true_fit) / fabs(value->true_fit);
}

static void add_solution(const struct fit *fit, bool tabulated, struct buffer *out)
{
    if (!tabulated) {
        buffer_add(out, "the true solution");
        return;
    }
    buffer_add(out, "the table (");
    problem_describe_plan(fit->problem, &fit->problem->plan, out);
    buffer_add_char(out, ')');
}

static struct grid *values_grid(const struct fit *fit, bool in_full)
{
    struct buffer caption = {0};
    table_add_title(fit->problem, &caption);
    buffer_add(&caption, fit->converged ? ": fit of " : ": unconverged fit of ");
    add_solution(fit, fit->as_tabulated, &caption);
    buffer_format(&caption, " to %s point%s", number_count((long)fit->residuals.count).text,
                  plural_ending(fit->residuals.count));
    struct grid *grid = grid_create(caption.data);
    buffer_free(&caption);
    static const char *const names[] = {"value", "standard_error", "guess", "true_fit",
                                        "shift_percent"};
    size_t count = fit->as_tabulated ? COUNT_OF(names) : COUNT_OF(names) - 2;
    row_source_add_column(&grid->source, "name", STYLE_TEXT, 0);
    for (size_t j = 0; j < count; j++)
        row_source_add_column(&grid->source, names[j], STYLE_UNLIKE, 0);
    for (int i = 0; i < fit->count; i++) {
        const struct fitted_value *at = &fit->values[i];
        const double full[] = {at->value, at->standard_error, at->guess, at->true_fit,
                               shift_of(at)};
        const double brief[] = {fit_rounded(at, DIGITS), rounded(at->standard_error, ERROR_DIGITS),
                                rounded(at->guess, DIGITS), rounded(at->true_fit, DIGITS),
                                round(100 * shift_of(at)) / 100 + 0.0};
        struct cell *cells = grid_add_row(grid);
        cells[0].text = arena_copy_text(&grid->source.arena, at->name);
        for (size_t j = 0; j < count; j++)
            cells[1 + j].number = in_full ? full[j] : brief[j];
    }
    return grid;
}

struct grid *fit_grid_create(const struct fit *fit)
{
    return values_grid(fit, false);
}

struct grid *fit_grid_create_full(const struct fit *fit)
{
    return values_grid(fit, true);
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
        number_brief(fabs(shift_of(most)), SHIFT_DIGITS).text, buffer_text(&errors));
    buffer_free(&errors);
}

static void add_other_sum(const struct fit *fit, struct lines *sentences)
{
    struct buffer other = {0};
    add_solution(fit, !fit->as_tabulated, &other);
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
    residuals_add_r_squared(fit->problem, &fit->residuals, sentences);
    if (fit->as_tabulated)
        add_shift(fit, sentences);
    add_other_sum(fit, sentences);
}
