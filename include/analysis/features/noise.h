/* A running error bound: how much of each series in a row may be rounding, from the sizes of the
 * terms that made it. A row is the time, the variables and the derived quantities. It borrows the
 * problem. */
#ifndef ANALYSIS_FEATURES_NOISE_H
#define ANALYSIS_FEATURES_NOISE_H

#include "base/range.h"
#include "run/problem/problem.h"
#include "run/trace.h"

struct noise {
    struct arena arena;
    const struct problem *problem;
    struct dual *symbols;
    double *levels;      /* by series, as last measured */
    long measured_until; /* the last row that they hold for */
    double time, step;   /* of the latest row */
    /* By variable: */
    double *largest, *largest_terms; /* so far: its magnitude, and the size of its rate's terms */
    double *errors; /* any that it has besides rounding, which the caller may set for each row */
};

struct noise *noise_create(const struct problem *problem);
void noise_free(struct noise *noise);
/* Is shown every row, in order. */
void noise_see(struct noise *noise, const double *row);
/* For the row last seen, which is this many steps from the start. */
double noise_at(struct noise *noise, const double *row, long steps, int series);

/* The range of a column, narrowed to one value if all the rest is rounding. */
struct range noise_real_range(const struct problem *problem, const struct trace *trace, int column);

#endif
