#include "system/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

#include "system/thread.h"

/* How often a caller that has run out of items reports progress while it waits. */
enum { REPORT_NANOSECONDS = 20000000, NANOSECONDS = 1000000000 };

/* The cores are all busy by then, so work within an item is not spread again. */
static _Thread_local bool is_within_item;

struct batch {
    parallel_task *task;
    void *context;
    size_t count;
    const char *activity;
    struct progress *progress;
    atomic_size_t next, done;
    pthread_mutex_t lock;
    pthread_cond_t ended;
    int working; /* threads besides the caller's; under the lock */
};

struct member {
    struct batch *batch;
    int number;
    struct thread *thread;
};

int parallel_threads(void)
{
    if (is_within_item)
        return 1;
    const char *wanted = getenv("EULERTAB_THREADS");
    long count = wanted ? strtol(wanted, NULL, 10) : 0;
    if (count < 1)
        count = thread_usable_cores();
    if (count < 1)
        return 1;
    return count < PARALLEL_MOST_THREADS ? (int)count : PARALLEL_MOST_THREADS;
}

static bool report(void *context, const char *activity, double fraction)
{
    const struct member *member = context;
    struct batch *batch = member->batch;
    (void)activity, (void)fraction;
    if (member->number != 0)
        return !progress_is_cancelled(batch->progress);
    return progress_continue(batch->progress, batch->activity,
                             (double)batch->done / (double)batch->count);
}

static void take_items(struct member *member)
{
    struct batch *batch = member->batch;
    struct progress progress = {.report = report, .context = member};
    bool was_within = is_within_item;
    is_within_item = true;
    for (size_t item; (item = batch->next++) < batch->count && report(member, NULL, 0);) {
        batch->task(batch->context, item, member->number, &progress);
        batch->done++;
    }
    is_within_item = was_within;
}

static void help(void *context)
{
    struct member *member = context;
    struct batch *batch = member->batch;
    take_items(member);
    pthread_mutex_lock(&batch->lock);
    batch->working--;
    pthread_cond_signal(&batch->ended);
    pthread_mutex_unlock(&batch->lock);
}

static void wait_for_others(struct member *caller)
{
    struct batch *batch = caller->batch;
    pthread_mutex_lock(&batch->lock);
    while (batch->working > 0) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + REPORT_NANOSECONDS) / NANOSECONDS;
        until.tv_nsec = (until.tv_nsec + REPORT_NANOSECONDS) % NANOSECONDS;
        if (pthread_cond_timedwait(&batch->ended, &batch->lock, &until) != 0)
            report(caller, NULL, 0);
    }
    pthread_mutex_unlock(&batch->lock);
}

bool parallel_for(size_t count, parallel_task *task, void *context, const char *activity,
                  struct progress *progress)
{
    struct batch batch = {.task = task,
                          .context = context,
                          .count = count,
                          .activity = activity,
                          .progress = progress,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .ended = PTHREAD_COND_INITIALIZER};
    /* One item keeps its own account of progress, and may spread its own work. */
    if (count == 1) {
        task(context, 0, 0, progress);
        return !progress_is_cancelled(progress);
    }
    struct member members[PARALLEL_MOST_THREADS] = {{.batch = &batch}};
    int threads = parallel_threads(), started = 1;
    pthread_mutex_lock(&batch.lock);
    /* Where the system refuses a thread, those that there are do its share. */
    for (; started < threads && (size_t)started < count; started++) {
        members[started] = (struct member){.batch = &batch, .number = started};
        members[started].thread = thread_create(help, &members[started]);
        if (!members[started].thread)
            break;
        batch.working++;
    }
    pthread_mutex_unlock(&batch.lock);
    take_items(&members[0]);
    wait_for_others(&members[0]);
    for (int i = 1; i < started; i++)
        thread_join(members[i].thread);
    pthread_cond_destroy(&batch.ended);
    pthread_mutex_destroy(&batch.lock);
    return !progress_is_cancelled(progress);
}
