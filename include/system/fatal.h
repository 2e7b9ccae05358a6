/* Last steps before the program dies of a crash, of running out of memory, or of a library's
 * exit(). Whichever thread fails, they run on the thread that asked for them, which does nothing
 * afterwards. So they need no lock, and nothing draws over what they restore. */
#ifndef SYSTEM_FATAL_H
#define SYSTEM_FATAL_H

enum { FATAL_SIGNAL_COUNT = 5 };
/* The signals of a crash. */
extern const int fatal_signals[FATAL_SIGNAL_COUNT];

/* Runs in a signal handler: it may not allocate, and may read only what is whole at every instant.
 */
typedef void fatal_rescue(void *data);

/* `data` is borrowed until fatal_unwatch. A forked child does not inherit the rescue. */
void fatal_watch(fatal_rescue *rescue, void *data);
void fatal_unwatch(void);

/* Room for a crash's handler, since the crash may be that the thread's own stack is full. */
struct fatal_stack {
    char bytes[1 << 16];
};

/* Every further thread calls this first, with a stack that lasts as long as it does. */
void fatal_watch_thread(struct fatal_stack *stack);

#endif
