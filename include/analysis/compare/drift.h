/* What the true solution conserves, and a run does not. That is a derived quantity that stays
 * constant; or, where forces depend on positions alone, the energy, which the model need not name:
 * the kinetic energy less the work done. */
#ifndef ANALYSIS_COMPARE_DRIFT_H
#define ANALYSIS_COMPARE_DRIFT_H

#include "reference/reference.h"
#include "run/run.h"

enum { DRIFT_ENERGY = -1 };

struct drift {
    bool found;
    int quantity;  /* among the derived ones, or DRIFT_ENERGY */
    double change; /* from the first row to the last */
};

/* The first that a run drifts in: by over 1%, and more or less steadily. */
struct drift drift_find(struct reference *reference, const struct plan *plan,
                        struct progress *progress);
/* The largest change in it over a run; infinite if that fails. */
double drift_largest(const struct problem *problem, const struct plan *plan, int quantity,
                     struct progress *progress);

#endif
