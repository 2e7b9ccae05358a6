/* One task at a time on a second thread, which says how far it is and can be cancelled.
 * Its end wakes tty_wait. Only the thread that owns the worker calls these functions. */
#ifndef SYSTEM_WORKER_H
#define SYSTEM_WORKER_H

#include <stdatomic.h>

#include "base/progress.h"

typedef void *worker_task(void *request, struct progress *progress);

/* Starts as {0}. */
struct worker {
    bool running; /* from worker_start until worker_join */
    struct thread *thread;
    worker_task *task;
    void *request, *outcome;
    struct progress progress;
    atomic_bool done;
    atomic_int percent;
    _Atomic(const char *) activity; /* as the task last named it */
};

/* The request is the task's alone until worker_join. False if no thread could be started. */
bool worker_start(struct worker *worker, worker_task *task, void *request);
/* Whether the task has ended, after waiting at most this long for it. */
bool worker_wait(const struct worker *worker, double seconds);
/* Asks the task to stop at its next report of progress. */
void worker_cancel(struct worker *worker);
/* Waits for the task, and hands over what it returned. */
void *worker_join(struct worker *worker);

#endif
