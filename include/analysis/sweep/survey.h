/* Chooses the columns and lines of a sweep that are worth searching for extremes, and puts what is
 * found in the runner's result, whose rows must be filled in. */
#ifndef ANALYSIS_SWEEP_SURVEY_H
#define ANALYSIS_SWEEP_SURVEY_H

#include "analysis/sweep/runner.h"

void sweep_survey(struct sweep_runner *runner);

#endif
