/* States at which nothing changes, found by a multistart search that may miss some. */
#ifndef ANALYSIS_EQUILIBRIA_EQUILIBRIA_H
#define ANALYSIS_EQUILIBRIA_EQUILIBRIA_H

#include "analysis/equilibria/stability.h"
#include "base/progress.h"
#include "reference/ode_system.h"

struct equilibria {
    struct arena arena;
    struct equilibrium *items; /* the isolated ones */
    int count;
    bool timed;      /* the equations depend on time, so nothing was sought */
    bool switched;   /* nor was it here, as they have a parameter that events change */
    bool has_events; /* which the search knows nothing of */
    bool continuum;  /* there is a whole line or surface of them, which is not listed */
    bool more;       /* so many that only those nearest the run are listed */
};

/* NULL if it was cancelled. */
struct equilibria *equilibria_find(const struct problem *problem, struct progress *progress);
void equilibria_free(struct equilibria *equilibria);

#endif
