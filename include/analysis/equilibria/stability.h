/* Linear stability analysis: an equilibrium's eigenvalues, and what they say of it. The caller owns
 * the point's arrays. */
#ifndef ANALYSIS_EQUILIBRIA_STABILITY_H
#define ANALYSIS_EQUILIBRIA_STABILITY_H

#include "analysis/equilibria/newton.h"

struct eigenvalue {
    double real, imaginary;
};

/* That of the linearisation: a center there may be a slow spiral in truth. A point is degenerate
 * where the linearisation does not exist, or does not decide. */
enum equilibrium_kind {
    EQUILIBRIUM_DEGENERATE,
    EQUILIBRIUM_STABLE_NODE,
    EQUILIBRIUM_STABLE_SPIRAL,
    EQUILIBRIUM_UNSTABLE_NODE,
    EQUILIBRIUM_UNSTABLE_SPIRAL,
    EQUILIBRIUM_SADDLE,
    EQUILIBRIUM_CENTER,
};

/* "stable spiral" */
const char *equilibrium_kind_name(enum equilibrium_kind kind);

/* What the solutions on one side of an equilibrium do. */
enum flow { FLOW_UNKNOWN, FLOW_TOWARDS, FLOW_AWAY };

struct equilibrium {
    double *state;
    struct eigenvalue *eigenvalues; /* largest real part first; NaN where there is no Jacobian */
    enum equilibrium_kind kind;
    double stable_step; /* the largest at which Euler is stable; NaN unless the point is stable */
    bool is_limit;      /* the rates only tend to zero there, as x ln x does at 0 */
    enum flow below, above; /* known only with one variable */
};

/* Fills in the rest of a point whose state is set. */
void equilibrium_classify(struct newton *newton, struct equilibrium *point);

#endif
