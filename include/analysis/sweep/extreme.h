/* Where a curve is largest or smallest, from samples of it and the means to take more. Each sample
 * is a whole run, and the curve may be ragged, so the answer says how sharp it is. */
#ifndef ANALYSIS_SWEEP_EXTREME_H
#define ANALYSIS_SWEEP_EXTREME_H

#include <stdbool.h>
#include <stddef.h>

struct sweep_sample {
    double at, value; /* the value is NaN where there is none */
};

struct sweep_curve {
    const struct sweep_sample *samples; /* in rising order of `at`, with none twice */
    size_t count;
    double (*evaluate)(double at, void *context);
    void *context;
    bool stepwise; /* a stop or an event moves from row to row along it */
};

enum extreme_kind {
    EXTREME_INSIDE,   /* refined, between samples */
    EXTREME_AT_END,   /* the first or last sample */
    EXTREME_LEVEL,    /* the same at every sample from `at` to `to` */
    EXTREME_BY_GAP,   /* the best sample, near which some runs give no value */
    EXTREME_BY_POLE,  /* the best sample, near which the curve rises ever more steeply */
    EXTREME_BY_WAVES, /* the best sample, of a curve that swings faster than it can be sampled */
};

struct sweep_extreme {
    enum extreme_kind kind;
    double at, to, value;
    double at_error, value_error; /* of EXTREME_INSIDE: how far each may be off */
    bool ragged;                  /* those errors are more than rounding */
};

/* Some sample must have a value. */
struct sweep_extreme sweep_extreme_find(const struct sweep_curve *curve, bool largest);
/* Whether the samples differ by more than the curve does between neighbouring numbers, as those of
 * a constant with rounding errors do not. */
bool sweep_curve_varies(const struct sweep_curve *curve);

#endif
