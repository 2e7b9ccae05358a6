/* Threads, started in the way that all of the program's need. */
#ifndef SYSTEM_THREAD_H
#define SYSTEM_THREAD_H

#include <stdatomic.h>

/* With a main thread's stack, and deaf to all signals but its own crashes. NULL if the system
 * refuses. */
struct thread *thread_create(void (*body)(void *context), void *context);
/* Waits for its end, and frees it. */
void thread_join(struct thread *thread);
/* However many threads ask, `task` runs once, and has ended on return. `done` starts as false. */
void thread_once(atomic_bool *done, void (*task)(void));

#endif
