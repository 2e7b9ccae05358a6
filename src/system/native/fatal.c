#include "system/fatal.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"

enum { SUMMONS = SIGUSR2, PATIENCE_MILLISECONDS = 10000 };
const int fatal_signals[FATAL_SIGNAL_COUNT] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};

/* A signal handler takes no argument, so this has to be global. */
static struct {
    _Atomic pid_t process; /* 0 while nothing is watched; set after the rest */
    pthread_t thread;
    fatal_rescue *rescue;
    void *data;
    struct sigaction previous[FATAL_SIGNAL_COUNT];
    struct fatal_stack stack;
    atomic_bool begun, ended;
} watch;

static bool is_watched(void)
{
    return watch.process == getpid();
}

static void restore_handlers(void)
{
    for (int i = 0; i < FATAL_SIGNAL_COUNT; i++)
        sigaction(fatal_signals[i], &watch.previous[i], NULL);
}

/* False if it has begun already, as when two threads fail together. */
static bool rescue_once(void)
{
    if (atomic_exchange(&watch.begun, true))
        return false;
    watch.rescue(watch.data);
    watch.ended = true;
    return true;
}

/* The thread that failed ends the program, so that a core dump shows the right one. */
static void answer_summons(int number)
{
    (void)number;
    if (!rescue_once())
        return;
    for (;;)
        pause();
}

static void run_rescue(void)
{
    if (!is_watched())
        return;
    if (pthread_equal(pthread_self(), watch.thread)) {
        rescue_once();
        return;
    }
    sigaction(SUMMONS, &(struct sigaction){.sa_handler = answer_summons}, NULL);
    pthread_kill(watch.thread, SUMMONS);
    /* Bounded, as a terminal that takes no output would hold the rescue up for ever. */
    for (int waited = 0; !watch.ended && waited < PATIENCE_MILLISECONDS; waited++)
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static void handle_crash(int number)
{
    run_rescue();
    restore_handlers();
    raise(number);
}

static void die_of_memory(const char *line)
{
    if (!is_watched())
        return;
    run_rescue();
    fputs(line, stderr);
    /* After a rescue, the output that exit() would flush is half a frame. */
    _exit(EXIT_FAILURE);
}

void fatal_watch_thread(struct fatal_stack *stack)
{
    /* A sanitizer brings a stack of its own, and frees whichever it finds. */
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && (present.ss_flags & SS_DISABLE))
        sigaltstack(&(stack_t){.ss_sp = stack->bytes, .ss_size = sizeof stack->bytes}, NULL);
}

void fatal_watch(fatal_rescue *rescue, void *data)
{
    watch.thread = pthread_self();
    watch.rescue = rescue;
    watch.data = data;
    watch.process = getpid();
    fatal_watch_thread(&watch.stack);
    struct sigaction action = {.sa_handler = handle_crash, .sa_flags = SA_ONSTACK};
    for (int i = 0; i < FATAL_SIGNAL_COUNT; i++)
        sigaction(fatal_signals[i], &action, &watch.previous[i]);
    memory_set_last_steps(die_of_memory);
    /* ncurses calls exit() when some of its allocations fail. */
    atexit(run_rescue);
}

void fatal_unwatch(void)
{
    restore_handlers();
    watch.process = 0;
}
