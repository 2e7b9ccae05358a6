/* Asks the reference whether a population that turns negative in a run does so in truth, and
 * whether the run's stop is one that the true solution only tends to. */
#ifndef REFERENCE_JUDGEMENT_H
#define REFERENCE_JUDGEMENT_H

#include "reference/reference.h"
#include "run/run.h"

/* Whether the run has a negative value or a stop that no reference has been asked about. */
bool run_needs_judging(const struct run *run);
void reference_judge(const struct reference *reference, struct run *run);
/* The same, with a reference made only if it is needed. False if it was cancelled. */
bool run_judge(struct run *run, struct progress *progress);

#endif
