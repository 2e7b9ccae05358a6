/* How well the data pin down fitted values, from the singular values of the Jacobian there. The
 * standard errors are the usual ones, the roots of the diagonal of s^2 (J'J)^-1 with s^2 the sum of
 * squares over n - p (Bates and Watts, Nonlinear Regression Analysis, 1988, chapter 2). */
#ifndef ANALYSIS_FIT_CERTAINTY_H
#define ANALYSIS_FIT_CERTAINTY_H

#include "analysis/fit/predictor.h"

enum standing {
    STANDING_DETERMINED,
    STANDING_INERT,     /* it changes no prediction */
    STANDING_ENTANGLED, /* a change in it can be made up for by others */
};

struct value_certainty {
    enum standing standing;
    double standard_error; /* NaN unless every value is determined, at a minimum, and n > p */
};

/* Fills `out`, by unknown. Returns whether the values are at a minimum. */
bool certainty_assess(struct predictor *predictor, const struct prediction *wanted,
                      const double *values, struct value_certainty *out);

#endif
