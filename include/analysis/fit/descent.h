/* One descent to a nearby minimum of the sum of squares, by GSL's Levenberg-Marquardt, with the
 * Jacobian from finite differences. */
#ifndef ANALYSIS_FIT_DESCENT_H
#define ANALYSIS_FIT_DESCENT_H

#include "analysis/fit/predictor.h"

enum descent_kind {
    /* In the logarithms of the values, which keep their signs. It suits guesses that are out by
     * powers of ten, and seldom sends a value off to where it has no more effect. */
    DESCENT_LOGARITHMIC,
    DESCENT_ROUGH,
    DESCENT_FINE, /* to the last digits */
};

/* Moves `values`, and returns their sum of squares; infinite if the model has no value at first. */
double descent_run(struct predictor *predictor, const struct prediction *wanted,
                   enum descent_kind kind, double *values);

struct differences {
    double step; /* as a fraction of each value */
    bool central;
};

/* The derivatives of `model`, which is the prediction at `values`: a row for each observation. */
void descent_jacobian(struct predictor *predictor, const struct prediction *wanted,
                      struct differences differences, const double *values, const double *model,
                      double *jacobian);

#endif
