/* One of a search's starts, from the drawing of its values to the minimum that it leads to. Starts
 * share nothing that changes, so several can run at once. */
#ifndef ANALYSIS_FIT_START_H
#define ANALYSIS_FIT_START_H

#include "analysis/fit/predictor.h"

/* The ways to descend. */
enum approach {
    APPROACH_ANCHORED, /* first as in struct prediction */
    APPROACH_DIRECT,
    APPROACH_GROWING, /* first to the earliest observations, and then to more and more */
    APPROACH_COUNT,
};

/* The least sum of squares so far, which is infinite at first, and its values. */
struct minimum {
    double sum;
    double *values;
};

/* It borrows all that it points to. */
struct start {
    struct predictor predictor; /* its own */
    const struct prediction *whole;
    const struct minimum *best;
    enum approach approach;
    const double *centre;
    /* Its values are drawn within so many powers of ten of the centre's; with 0, they are those. */
    double decades;
    bool any_sign;
    unsigned long seed;
    struct minimum found; /* with room for the values */
};

void start_follow(struct start *start);

/* The most that the sums of two rough descents to one minimum differ by. */
double minimum_margin(const struct prediction *whole, double sum);
/* Whether some value differs by more than two such descents explain. */
bool minimum_is_elsewhere(const struct minimum *a, const struct minimum *b, int count);

#endif
