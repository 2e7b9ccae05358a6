/* Places along one variable where any part of the rates changes sign or ceases to have a value:
 * their zeros, poles and switches, and the edges of their domain. */
#ifndef ANALYSIS_EQUILIBRIA_LANDMARKS_H
#define ANALYSIS_EQUILIBRIA_LANDMARKS_H

#include "reference/ode_system.h"

enum { LANDMARKS_MOST = 24 };

struct landmarks {
    double places[LANDMARKS_MOST]; /* those nearest zero */
    int count;
};

/* The other variables are held as in `state`. */
struct landmarks landmarks_find(const struct ode_system *system, const double *state, int variable);

#endif
