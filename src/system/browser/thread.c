#include "system/thread.h"

#include <emscripten/fiber.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/progress.h"
#include "system/mailbox.h"

/* Short enough not to be felt in a key. */
static const double turn_seconds = 0.003;

/* While a fiber is not running, Asyncify keeps here the locals of every call that it is in. */
enum { SAVED_CALLS_BYTES = 1 << 20 };

struct thread {
    _Alignas(16) char stack[THREAD_STACK_BYTES];
    char saved_calls[SAVED_CALLS_BYTES];
    emscripten_fiber_t fiber;
    void (*body)(void *context);
    void *context;
    bool ended;
    struct thread *next;
};

static struct thread *threads;
static struct thread *running; /* NULL on the main thread */
static emscripten_fiber_t main_fiber;
static double turn_ends;

/* A fiber must never return. */
static void run(void *data)
{
    struct thread *thread = data;
    thread->body(thread->context);
    thread->ended = true;
    emscripten_fiber_swap(&thread->fiber, &main_fiber);
}

static void give_turn(struct thread *thread)
{
    static char saved_calls[SAVED_CALLS_BYTES];
    emscripten_fiber_init_from_current_context(&main_fiber, saved_calls, sizeof saved_calls);
    running = thread;
    turn_ends = progress_clock() + turn_seconds;
    emscripten_fiber_swap(&main_fiber, &thread->fiber);
    running = NULL;
}

struct thread *thread_create(void (*body)(void *context), void *context)
{
    /* Not zeroed, which would take as long as a short task does. */
    struct thread *thread = aligned_alloc(_Alignof(struct thread), sizeof *thread);
    if (!thread)
        return NULL;
    thread->body = body;
    thread->context = context;
    thread->ended = false;
    thread->next = threads;
    threads = thread;
    emscripten_fiber_init(&thread->fiber, run, thread, thread->stack, sizeof thread->stack,
                          thread->saved_calls, sizeof thread->saved_calls);
    return thread;
}

void thread_join(struct thread *thread)
{
    while (!thread->ended)
        give_turn(thread);
    struct thread **link = &threads;
    while (*link != thread)
        link = &(*link)->next;
    *link = thread->next;
    free(thread);
}

int thread_usable_cores(void)
{
    return 1;
}

void thread_give_way(void)
{
    if (running && progress_clock() >= turn_ends)
        emscripten_fiber_swap(&running->fiber, &main_fiber);
}

void thread_nap(void)
{
    for (struct thread *thread = threads; thread; thread = thread->next) {
        if (thread->ended)
            continue;
        give_turn(thread);
        /* It either wants another turn or has a result, so this is no time to sleep. */
        mailbox_wake();
    }
}

void thread_once(atomic_bool *done, void (*task)(void))
{
    if (!*done)
        task();
    *done = true;
}
