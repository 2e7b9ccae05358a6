/* How long work says where it is, and learns that it is cancelled. Cancelled work ends as it does
 * when it fails, with ERROR_CANCELLED if it takes an error, and what it has made is not to be used.
 * The progress remembers, so nothing else keeps a flag. Any function takes NULL for none. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <stdatomic.h>
#include <stdbool.h>

#include "base/error.h"

struct progress {
    /* `task` is a string literal; `fraction` runs from 0 to 1. False cancels the work. */
    bool (*report)(void *context, const char *task, double fraction);
    void *context;
    atomic_bool cancelled; /* any thread may set it; nothing clears it */
};

/* A stretch of some longer work: the context of a progress whose report is progress_report_part. */
struct progress_part {
    struct progress *whole;
    double from, size; /* as fractions of the whole */
};

bool progress_report_part(void *context, const char *task, double fraction);
/* Reports, and returns false once the work is cancelled. */
bool progress_continue(struct progress *progress, const char *task, double fraction);
bool progress_is_cancelled(const struct progress *progress);
/* Seconds on a clock that never jumps. */
double progress_clock(void);

#endif
