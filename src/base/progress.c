#include "base/progress.h"

#include <time.h>

bool progress_continue(const struct progress *progress, const char *task, double share)
{
    return !progress || progress->report(progress->context, task, share);
}

double progress_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool progress_report_part(void *context, const char *task, double share)
{
    const struct progress_part *part = context;
    return progress_continue(part->whole, task, part->from + share * part->size);
}
