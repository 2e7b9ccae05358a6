/* Places along one variable where any part of the rates changes sign or ceases to have a value:
 * their zeros, poles and switches, and the edges of their domain. */
#ifndef ANALYSIS_EQUILIBRIA_SIGN_CHANGES_H
#define ANALYSIS_EQUILIBRIA_SIGN_CHANGES_H

#include "reference/ode_system.h"

enum { SIGN_CHANGES_MOST = 24 };

struct sign_changes {
    double places[SIGN_CHANGES_MOST]; /* those nearest zero */
    int count;
};

/* The other variables are held as in `state`. */
struct sign_changes sign_changes_find(const struct ode_system *system, const double *state,
                                      int variable);

#endif
