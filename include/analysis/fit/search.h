/* The search for the least sum of squares: descents from the guesses, and from seeded restarts
 * around them, until the best minimum has been met several times or the work is spent. */
#ifndef ANALYSIS_FIT_SEARCH_H
#define ANALYSIS_FIT_SEARCH_H

#include "analysis/fit/predictor.h"

/* The caller owns the two arrays, each with room for the unknowns. */
struct search_result {
    double *values;
    double *rival; /* other values that fit as well, if has_rival */
    bool has_rival;
    bool met_again; /* the same minimum was reached from another start */
};

/* `hint` has further places to start from, or NULL. A thorough search spends all its work. False if
 * no trial reached every observation. */
bool fit_search(struct predictor *predictor, const struct problem *problem,
                struct observations observations, const struct search_result *hint, bool thorough,
                struct search_result *result);

#endif
