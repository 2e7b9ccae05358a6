/* Everything that `analyze` says about one case. It borrows the problem, and owns the rest. */
#ifndef ANALYSIS_ANALYSIS_H
#define ANALYSIS_ANALYSIS_H

#include "analysis/equilibria/equilibria.h"
#include "analysis/features/cycles.h"
#include "analysis/features/features.h"

struct analysis {
    struct arena arena;
    const struct problem *problem;
    struct equilibria *equilibria;
    struct features *features;
    /* By series: */
    struct cycles *cycles;
    struct cycles *true_cycles; /* of the reference, as far as it is trusted */
    bool truth_is_whole;        /* it is trusted to the end */
    /* Where the run and the true solution meet the condition to stop: the time and the variables.
     * NULL for one that does not. */
    double *stop, *true_stop;
    const char *no_true_stop; /* why there is none, in words */
    bool run_failed;
    struct lines warnings;
};

/* NULL if it was cancelled. */
struct analysis *analysis_create(const struct problem *problem, struct progress *progress);
void analysis_free(struct analysis *analysis);

#endif
