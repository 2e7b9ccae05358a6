/* What a fit found. It owns all that it points to, so it can outlast the model that it was made
 * from. */
#ifndef ANALYSIS_FIT_RESULT_H
#define ANALYSIS_FIT_RESULT_H

#include "analysis/fit/certainty.h"
#include "reference/residuals.h"

struct fitted_value {
    int symbol;
    const char *name; /* "a", or "H(1900)" */
    double guess, value;
    enum standing standing;
    double standard_error; /* NaN where none can be given; a warning says why */
    double true_fit;       /* in a fit as tabulated, what the true solution's fit gives; else NaN */
};

struct fit {
    struct arena arena;
    bool as_tabulated;
    struct model *model;     /* a copy, with the guesses */
    struct problem *problem; /* at the fitted values */
    struct fitted_value *values;
    int count;
    bool converged;
    bool exact;        /* the residuals are only rounding */
    bool outruns_data; /* the solution swings to and fro between one observation and the next */
    struct residuals residuals;
    double sum_at_guess; /* of squares; NaN if the guesses do not reach every observation */
    /* At the fitted values: the table's sum of squares in a fit to the true solution, and the true
     * solution's in a fit as tabulated. NaN if that does not reach every observation. */
    double other_sum;
    struct lines warnings;
};

void fit_free(struct fit *fit);
/* The value to at least so many digits, and more where its standard error is smaller still. */
double fit_rounded(const struct fitted_value *value, int least_digits);
/* The model with the fitted values, for the caller to free. Other cases stay as they are. */
struct model *fit_create_model(const struct fit *fit);
/* Whether a model differs from that one, `fitted`, in nothing that the fit depends on. */
bool fit_holds_for(const struct fit *fit, const struct model *fitted, const struct model *model);

#endif
