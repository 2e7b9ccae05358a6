/* Allocation that cannot return NULL, and arenas that free many objects at once. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

/* Zeroed memory for free(). Running out ends the program with status 1. */
void *memory_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *memory_text(const char *text) __attribute__((returns_nonnull));

/* Ends the program in the same way, for an allocation that failed in a library. */
_Noreturn void memory_run_out(void);
/* What memory_run_out calls first. It may print the line and exit in its own way. */
typedef void memory_last_steps(const char *line);
void memory_set_last_steps(memory_last_steps *steps);

/* Makes room for item number `count` in an array that only ever grows through this call. */
void *memory_grow(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* Starts as {0}, and owns all that it hands out until arena_free. */
struct arena {
    struct arena_chunk *chunks;
};

void *arena_alloc(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
/* NULL for no items. */
void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size);
char *arena_text(struct arena *arena, const char *text, size_t length);
char *arena_copy_text(struct arena *arena, const char *text);
char *arena_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
void arena_free(struct arena *arena);

#endif
