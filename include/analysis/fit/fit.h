/* Parameters and starting values fitted to a case's observations, by least squares. The caller
 * frees the fit. */
#ifndef ANALYSIS_FIT_FIT_H
#define ANALYSIS_FIT_FIT_H

#include "analysis/fit/result.h"

enum { FIT_MOST_UNKNOWNS = 100 };

/* Whether a symbol can be fitted in this problem: a start, or a parameter that something uses. */
bool fit_can_vary(const struct problem *problem, int symbol);
/* "a", or "H(1900)" for a start at 1900. */
const char *fit_name(const struct problem *problem, int symbol, struct arena *arena);

/* NULL on error, as with too few points, or when it is cancelled. */
struct fit *fit_create(const struct fit_request *request, struct progress *progress,
                       struct error *error);

#endif
