/* Finds a step that is good enough, by going down the 1-2-5 ladder from the whole span. The
 * comparison owns the run that is added to it. */
#ifndef ANALYSIS_COMPARE_TOLERANCE_H
#define ANALYSIS_COMPARE_TOLERANCE_H

#include "analysis/compare/compare.h"

/* Adds the run with the largest 1-2-5 step whose relative error is within the tolerance. Fails with
 * STATUS_FAILED, saying why, if there is none, or if it is only predicted, as running it would take
 * long. */
bool compare_find_step(struct comparison *comparison, const struct method *method, double tolerance,
                       struct progress *progress, struct error *error);

#endif
