#include "system/thread.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "system/fatal.h"

enum { NAP_NANOSECONDS = 200000 };

struct thread {
    pthread_t id;
    void (*body)(void *context);
    void *context;
};

static void *run(void *data)
{
    const struct thread *thread = data;
    struct fatal_stack crash_stack;
    fatal_watch_thread(&crash_stack);
    thread->body(thread->context);
    return NULL;
}

struct thread *thread_create(void (*body)(void *context), void *context)
{
    struct thread *thread = memory_alloc(1, sizeof *thread);
    *thread = (struct thread){.body = body, .context = context};
    /* The thread inherits this mask. A crash whose signal is blocked kills without any handler. */
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (int i = 0; i < FATAL_SIGNAL_COUNT; i++)
        sigdelset(&blocked, fatal_signals[i]);
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
    bool started = pthread_create(&thread->id, &attributes, run, thread) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (started)
        return thread;
    free(thread);
    return NULL;
}

void thread_join(struct thread *thread)
{
    pthread_join(thread->id, NULL);
    free(thread);
}

int thread_usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return CPU_COUNT(&cores);
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

void thread_give_way(void)
{
}

void thread_nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
}

void thread_once(atomic_bool *done, void (*task)(void))
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (*done)
        return;
    pthread_mutex_lock(&lock);
    if (!*done)
        task();
    *done = true;
    pthread_mutex_unlock(&lock);
}
