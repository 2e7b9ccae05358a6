/* Recognises the two ways in which a method can be the wrong one, whatever its order: an explicit
 * method on a stiff problem, and one that lets energy drift. A cure is run before it is named. */
#ifndef ANALYSIS_COMPARE_DIAGNOSIS_H
#define ANALYSIS_COMPARE_DIAGNOSIS_H

#include "analysis/compare/compare.h"

/* Of the comparison's subject. `most_steps` bounds each run that it makes. */
struct diagnosis diagnosis_find(const struct comparison *comparison, double most_steps,
                                struct progress *progress);

#endif
