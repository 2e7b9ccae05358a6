/* Starting a thread in the way that all of the program's need. The caller joins it. */
#ifndef SYSTEM_THREAD_H
#define SYSTEM_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* With a main thread's stack, and deaf to all signals but its own crashes. False if the system
 * refuses. */
bool thread_start(pthread_t *thread, void *(*body)(void *context), void *context);

#endif
