/* Threads, started in the way that all of the program's need. A page on a disk can have no real
 * ones, so in a browser they are fibers: they take turns with the main thread. */
#ifndef SYSTEM_THREAD_H
#define SYSTEM_THREAD_H

#include <stdatomic.h>

/* As much as a main thread has: trees are walked recursively, and some systems give far less. */
enum { THREAD_STACK_BYTES = 8 << 20 };

/* The thread is deaf to all signals but its own crashes. NULL if the system refuses. */
struct thread *thread_create(void (*body)(void *context), void *context);
/* Waits for its end, and frees it. */
void thread_join(struct thread *thread);
/* How many can really run at once. */
int thread_usable_cores(void);
/* A thread at long work calls this often, so that the main thread gets its turn. */
void thread_give_way(void);
/* The main thread calls this while it waits for others, to give them a moment. */
void thread_nap(void);
/* However many threads ask, `task` runs once, and has ended on return. `done` starts as false. */
void thread_once(atomic_bool *done, void (*task)(void));

#endif
