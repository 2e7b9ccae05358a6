/* Poles and jumps that lie between rows, found by evaluating the model along the straight lines
 * that join them. A window is the last few rows, one after another. It borrows the problem. */
#ifndef ANALYSIS_FEATURES_DISCONTINUITIES_H
#define ANALYSIS_FEATURES_DISCONTINUITIES_H

#include "reference/ode_system.h"

enum { BREAKS_ROWS = 3 };

struct breaks {
    struct system *system;
    bool has_switches, has_jumps, may_have_poles;
    double *place, *rates;
};

struct breaks *breaks_create(const struct problem *problem);
void breaks_free(struct breaks *breaks);
/* The time in the window at which a derived quantity runs off to infinity with this sign, or a
 * variable's rate does with either. NaN if there is none. */
double breaks_find_pole(struct breaks *breaks, const double *window, int series, int sign);
/* For a series that has just changed sign: the time in the last step at which it jumps, or NaN. */
double breaks_find_jump(struct breaks *breaks, const double *window, int series);

#endif
