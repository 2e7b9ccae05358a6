/* How far a run, or the true solution, is from a problem's observations. A residual is the observed
 * value minus the model's. The caller owns them, until residuals_free. */
#ifndef REFERENCE_RESIDUALS_H
#define REFERENCE_RESIDUALS_H

#include "reference/reference.h"
#include "run/problem/observations.h"
#include "run/run.h"

struct residuals {
    struct observations observations;
    double *model; /* by observation; NaN where the model has no value, or has not got so far */
    /* Of those that have one: */
    size_t count;
    double sum_of_squares;
    struct observed_jump jump; /* the first, if they are of a whole run or reference */
};

/* A run's value of a series at a time: a row's, or else on the straight line between two rows,
 * which ends before the second one's events. NaN past the rows computed so far. Quickest in time
 * order. It moves the run's reader. */
double residuals_run_value(struct run *run, int series, double time);

/* Advances a run until it has a row at or past the time, or ends. False if it was cancelled. */
bool residuals_reach(struct run *run, double time, struct progress *progress);

/* From the rows computed so far. */
struct residuals residuals_of_run(struct run *run);
/* As far as the reference is trusted, and has not met its stop. */
struct residuals residuals_of_reference(struct reference *reference);
/* Takes over the observations and `model`, and sums up. */
struct residuals residuals_from(struct observations observations, double *model);
void residuals_free(struct residuals *residuals);

double residuals_at(const struct residuals *residuals, size_t index);
/* 1 - (sum of squares)/(sum of squares about each series' own mean), for one series or, with -1,
 * for all. NaN where the data do not vary, or the model misses some. */
double residuals_r_squared(const struct residuals *residuals, int series);

#endif
