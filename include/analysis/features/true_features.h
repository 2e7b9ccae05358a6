/* The features of the true solution, as far as it is trusted, with each peak and trough climbed to
 * its very top. */
#ifndef ANALYSIS_FEATURES_TRUE_FEATURES_H
#define ANALYSIS_FEATURES_TRUE_FEATURES_H

#include "analysis/features/features.h"
#include "reference/reference.h"

/* The caller frees them. NULL if it was cancelled. */
struct features *true_features_read(struct reference *reference, struct progress *progress);

#endif
