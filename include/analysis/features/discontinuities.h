/* Poles and jumps that lie between rows, found by evaluating the model along the straight lines
 * that join them. A window is the last few rows, one after another. It borrows the problem. */
#ifndef ANALYSIS_FEATURES_DISCONTINUITIES_H
#define ANALYSIS_FEATURES_DISCONTINUITIES_H

#include "reference/ode_system.h"

enum { DISCONTINUITY_ROWS = 3 };

struct discontinuities {
    struct ode_system *system;
    bool has_switches, has_jumps, may_have_poles;
    double place[1 + MODEL_MOST_VARIABLES], rates[MODEL_MOST_VARIABLES];
};

struct discontinuities *discontinuities_create(const struct problem *problem);
void discontinuities_free(struct discontinuities *discontinuities);
/* The time in the window at which a derived quantity runs off to infinity with this sign, or a
 * variable's rate does with either. NaN if there is none. */
double discontinuities_find_pole(struct discontinuities *discontinuities, const double *window,
                                 int series, int sign);
/* For a series that has just changed sign: the time in the last step at which it jumps, or NaN. */
double discontinuities_find_jump(struct discontinuities *discontinuities, const double *window,
                                 int series);

#endif
