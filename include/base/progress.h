/* How long work says where it is, and learns that it should stop. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <stdbool.h>

#include "base/error.h"

struct progress {
    /* `task` is a string literal; `share` runs from 0 to 1. False asks the work to stop. */
    bool (*report)(void *context, const char *task, double share);
    void *context;
};

/* A stretch of some longer work: the context of a progress whose report is progress_report_part. */
struct progress_part {
    const struct progress *whole;
    double from, size; /* as shares of the whole */
};

bool progress_report_part(void *context, const char *task, double share);
/* Returns false when the work should stop. `progress` may be NULL. */
bool progress_continue(const struct progress *progress, const char *task, double share);
/* Seconds on a clock that never jumps. */
double progress_clock(void);

#endif
