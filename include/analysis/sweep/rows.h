/* Makes the run of every row of a sweep, on all cores: side by side in lanes where it can, and
 * singly where it cannot. It fills in the runner's result. */
#ifndef ANALYSIS_SWEEP_ROWS_H
#define ANALYSIS_SWEEP_ROWS_H

#include "analysis/sweep/runner.h"

void sweep_fill_rows(struct sweep_runner *runner);

#endif
