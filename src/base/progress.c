#include "base/progress.h"

#include <time.h>

bool progress_continue(struct progress *progress, const char *task, double fraction)
{
    if (progress && !progress->report(progress->context, task, fraction))
        progress->cancelled = true;
    return !progress_is_cancelled(progress);
}

bool progress_is_cancelled(const struct progress *progress)
{
    return progress && progress->cancelled;
}

double progress_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool progress_report_part(void *context, const char *task, double fraction)
{
    const struct progress_part *part = context;
    return progress_continue(part->whole, task, part->from + fraction * part->size);
}
