#include "system/thread.h"

#include <signal.h>

#include "system/fatal.h"

/* As much as a main thread has: trees are walked recursively, and some systems give far less. */
enum { STACK_BYTES = 8 << 20 };

bool thread_start(pthread_t *thread, void *(*body)(void *context), void *context)
{
    /* The thread inherits this mask. */
    sigset_t blocked, before;
    sigfillset(&blocked);
    fatal_allow_crashes(&blocked);
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool started = pthread_create(thread, &attributes, body, context) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}
