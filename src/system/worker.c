#include "system/worker.h"

#include "system/signals.h"
#include "system/thread.h"

static bool report(void *context, const char *activity, double fraction)
{
    struct worker *worker = context;
    int percent = fraction > 0 && fraction <= 1 ? (int)(100 * fraction) : 0;
    atomic_store_explicit(&worker->activity, activity, memory_order_relaxed);
    atomic_store_explicit(&worker->percent, percent, memory_order_relaxed);
    thread_give_way();
    return true;
}

static void run_task(void *context)
{
    struct worker *worker = context;
    worker->outcome = worker->task(worker->request, &worker->progress);
    worker->done = true;
    signals_wake();
}

bool worker_start(struct worker *worker, worker_task *task, void *request)
{
    worker->task = task;
    worker->request = request;
    worker->progress = (struct progress){.report = report, .context = worker};
    worker->done = false;
    report(worker, "Working", 0);
    worker->thread = thread_create(run_task, worker);
    worker->running = worker->thread != NULL;
    return worker->running;
}

bool worker_wait(const struct worker *worker, double seconds)
{
    double deadline = progress_clock() + seconds;
    while (!worker->done && progress_clock() < deadline)
        thread_nap();
    return worker->done;
}

void worker_cancel(struct worker *worker)
{
    worker->progress.cancelled = true;
}

void *worker_join(struct worker *worker)
{
    thread_join(worker->thread);
    worker->running = false;
    return worker->outcome;
}
