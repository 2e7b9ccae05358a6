/* Steps to recommend, each run before it is given. The comparison holds the advice. */
#ifndef ANALYSIS_COMPARE_ADVICE_H
#define ANALYSIS_COMPARE_ADVICE_H

#include "analysis/compare/compare.h"

/* Where the comparison's subject is not good enough, diagnoses it. If none of its other runs is
 * either, looks for a step that is, for the subject's method and for the most accurate one.
 * `effort` is a fraction of the usual half second. False if it was cancelled. */
bool advice_find(struct comparison *comparison, double effort, struct progress *progress);
/* Looks from a step downwards for one whose relative error is within the tolerance. False if it
 * finds none, and cannot tell where one would be. */
bool advice_search(const struct comparison *comparison, struct choice from, double tolerance,
                   double effort, struct progress *progress, struct advice *found);

#endif
