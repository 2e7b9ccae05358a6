/* Makes the runs of a sweep, at its own values or between them, and reads the columns off the end
 * of each. For the sweep's own files only. It borrows all but what is in the result's arena. */
#ifndef ANALYSIS_SWEEP_RUNNER_H
#define ANALYSIS_SWEEP_RUNNER_H

#include "analysis/sweep/sweep.h"
#include "run/problem/problem.h"

struct sweep_runner {
    const struct model *model;
    int case_index;
    const struct sweep *sweep;
    struct progress *progress;
    double fraction_done;
    double
        stop_step; /* of the latest run, if a stop ended it between rows of a fixed step; else 0 */
    struct override *overrides; /* one for each axis, linked */
    struct sweep_result *result;
};

enum sweep_ending { SWEEP_ENDED, SWEEP_UNSTOPPED, SWEEP_FAILED };

/* How a run ended, in rows as a block's: the time, then the series. */
struct sweep_last_rows {
    const double *last;
    const double *before, *crossing; /* `crossing` is NULL unless it stopped */
};

enum sweep_ending sweep_read_ends(const struct problem *problem, struct sweep_last_rows rows,
                                  int column_count, double *ends);
/* Sets every axis as it is in this row. */
void sweep_runner_choose(struct sweep_runner *runner, size_t row);
/* A run that fails leaves NaNs, and the reason. */
enum sweep_ending sweep_runner_run(struct sweep_runner *runner, double *ends, struct error *reason);
/* With the last axis at this value. It leaves NaNs unless the run ends as it is meant to. */
void sweep_runner_probe(struct sweep_runner *runner, double value, double *ends);

#endif
