/* What a model gives at the times of some observations, for trial values of the unknowns. It counts
 * its work, and gives up on a trial that takes too much. It borrows all that it points to. */
#ifndef ANALYSIS_FIT_PREDICTOR_H
#define ANALYSIS_FIT_PREDICTOR_H

#include "run/problem/observations.h"
#include "system/parallel.h"

struct fit_request {
    const struct model *model;
    int case_index;
    const int *symbols; /* parameters and starts, each once; their values are the guesses */
    int count;
    bool as_tabulated; /* to the table at its own method and step, not to the true solution */
};

struct predictor {
    struct fit_request request;
    const double *guesses;
    struct progress *progress;
    double fraction; /* of the whole fit, for the progress */
    /* In rough units of a nanosecond. Counted, not timed, so that every machine fits alike. */
    double work, most_work, most_trial_work;
};

/* Which observations to predict, and how well. */
struct prediction {
    struct observations observations;
    double tolerance; /* of the true solution */
    /* Each observed variable starts afresh from every measurement of it. Errors then cannot build
     * up, and the sum of squares has few false minima. Only for the true solution. */
    bool anchored;
};

/* Takes over the observations. The tolerance is tightened for data that sit on a large baseline. */
struct prediction prediction_of(struct observations observations, double tolerance);

struct fit_score {
    double sum; /* of squares; infinite where predictor_run fails */
    /* In the true solution, an observed variable turned more often than it is observed. Evenly
     * spaced data cannot tell such an oscillation from a slower one. */
    bool aliased;
};

/* The case at these values of the unknowns; NULL on error. The caller frees it. */
struct problem *predictor_create_problem(const struct fit_request *request, const double *values,
                                         struct error *error);
/* Fills `model`, by observation. False unless every one is reached, with a finite value. A stop is
 * run past, as the number of residuals must not change with the values. */
bool predictor_run(struct predictor *predictor, const struct prediction *wanted,
                   const double *values, double *model);
struct fit_score predictor_score(struct predictor *predictor, const struct prediction *wanted,
                                 const double *values);
/* A copy for use on another thread, with no work counted yet. */
struct predictor predictor_branch(const struct predictor *predictor);
/* As parallel_for, under the predictor's account of progress. */
void predictor_spread(struct predictor *predictor, size_t count, parallel_task *task,
                      void *context);
/* The sum of squares that the tolerance alone can account for. */
double prediction_noise(const struct prediction *prediction);

#endif
