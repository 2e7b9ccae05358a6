#include "analysis/fit/warnings.h"

#include <math.h>

#include "base/number.h"

enum { DIGITS = 4 };
/* Times its guess, for a value to be called large or small. */
static const double far = 100;
/* Below this R², the model misses more of the data's variation than it follows. */
static const double poor = 0.5;

static bool is_far(const struct fitted_value *value)
{
    double ratio = fabs(value->value / value->guess);
    return value->guess != 0 && (ratio > far || ratio < 1 / far);
}

bool fit_has_run_off(const struct fitted_value *value)
{
    return value->standing == STANDING_INERT && value->value != value->guess;
}

static bool is_inert(const struct fitted_value *value)
{
    return value->standing == STANDING_INERT && !fit_has_run_off(value);
}

static bool is_entangled(const struct fitted_value *value)
{
    return value->standing == STANDING_ENTANGLED;
}

static bool is_vague(const struct fitted_value *value)
{
    return value->standard_error > fabs(value->value);
}

static bool has_turned(const struct fitted_value *value)
{
    return value->value * value->guess < 0;
}

/* "a, b and c"; NULL if there is none. */
static const char *names_of(struct fit *fit, bool (*is_named)(const struct fitted_value *value))
{
    int count = 0;
    for (int i = 0; i < fit->count; i++)
        count += is_named(&fit->values[i]);
    struct buffer names = {0};
    for (int i = 0, named = 0; i < fit->count; i++) {
        if (is_named(&fit->values[i]))
            buffer_format(&names, "%s%s", list_separator(named++, count), fit->values[i].name);
    }
    return count ? arena_take(&fit->arena, &names) : NULL;
}

static void warn_unconverged(struct fit *fit)
{
    const char *run_off = names_of(fit, fit_has_run_off), *gone = names_of(fit, is_far);
    const char *reason = "no step lowers the sum of squares, though it is not level there, as at "
                         "a jump in it or at the edge of what the model can take";
    if (run_off)
        reason = arena_format(
            &fit->arena,
            "the search has taken %s to where a change makes no difference, or no smooth one",
            run_off);
    else if (gone)
        reason =
            arena_format(&fit->arena, "it was still on its way, with %s far from the guess", gone);
    lines_add(&fit->warnings,
              "the fit has not converged: %s. These are only the best values met, and have no "
              "standard errors",
              reason);
}

static void warn_undetermined(struct fit *fit)
{
    const char *inert = names_of(fit, is_inert), *entangled = names_of(fit, is_entangled);
    if (inert)
        lines_add(&fit->warnings,
                  "the data cannot tell %s: a small change there moves nothing that is observed, "
                  "so the guess stands and no standard errors are given; fit the others alone",
                  inert);
    if (entangled)
        lines_add(&fit->warnings,
                  "the data cannot tell %s apart: a change in one is made up for by the rest, so "
                  "other values fit as well and no standard errors are given; fix one of them, and "
                  "fit the others",
                  entangled);
}

static void warn_of_rival(struct fit *fit, const double *rival)
{
    struct buffer values = {0};
    for (int i = 0; i < fit->count; i++)
        buffer_format(&values, "%s%s = %s", i ? ", " : "", fit->values[i].name,
                      number_brief(rival[i], DIGITS).text);
    lines_add(&fit->warnings, "quite other values fit the data just as well: %s", values.data);
    buffer_free(&values);
}

void fit_add_warnings(struct fit *fit, const struct search_result *search)
{
    const char *vague = names_of(fit, is_vague), *turned = names_of(fit, has_turned);
    bool determined = !names_of(fit, is_inert) && !names_of(fit, is_entangled);
    if (!fit->converged)
        warn_unconverged(fit);
    warn_undetermined(fit);
    if (fit->converged && determined && fit->residuals.observations.count == (size_t)fit->count)
        lines_add(&fit->warnings, "there are only as many points as values to fit, so nothing is "
                                  "left to test the model, and no standard errors can be given");
    if (vague && determined)
        lines_add(
            &fit->warnings,
            "the standard error is larger than the value for %s, so the data say little there",
            vague);
    if (turned)
        lines_add(&fit->warnings, "the sign differs from that of the guess for %s", turned);
    if (fit->converged && determined && search->has_rival)
        warn_of_rival(fit, search->rival);
    if (fit->outruns_data)
        lines_add(&fit->warnings, "the fitted solution rises and falls more often than the data "
                                  "were taken, so a slower one may pass through the same points");
    if (residuals_r_squared(&fit->residuals, -1) < poor)
        lines_add(&fit->warnings, "the fit is poor: the model may not suit the data, or better "
                                  "values may lie far from the guesses");
    else if (fit->converged && !search->met_again)
        lines_add(&fit->warnings, "only one of the starts that were tried led to this minimum, so "
                                  "a better one may have been missed; other guesses may find it");
}
