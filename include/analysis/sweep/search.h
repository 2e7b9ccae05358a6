/* Runs a sweep, and narrows down its zeros and extremes. The caller frees the result. */
#ifndef ANALYSIS_SWEEP_SEARCH_H
#define ANALYSIS_SWEEP_SEARCH_H

#include "analysis/sweep/sweep.h"

/* NULL if it was cancelled. A run that fails is a result, not an error. */
struct sweep_result *sweep_run(const struct model *model, int case_index, const struct sweep *sweep,
                               struct progress *progress);

#endif
