/* Tries all the cases of a model, on all cores where they are many. */
#ifndef RUN_PROBLEM_CASE_CHECK_H
#define RUN_PROBLEM_CASE_CHECK_H

#include "base/progress.h"
#include "language/model/model.h"

/* Whether every case can be worked out. The error is that of the first which cannot. */
bool case_check_all(const struct model *model, struct progress *progress, struct error *error);

#endif
