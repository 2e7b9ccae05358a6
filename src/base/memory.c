#include "base/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CHUNK_BYTES = 2048, CHUNK_BYTES = 16384, FIRST_CAPACITY = 8 };

struct arena_chunk {
    struct arena_chunk *next;
    size_t used;
    size_t capacity;
    max_align_t cells[];
};

/* Global, since an allocation takes no context. */
static memory_last_steps *_Atomic last_steps;

void memory_set_last_steps(memory_last_steps *steps)
{
    last_steps = steps;
}

void memory_run_out(void)
{
    static const char line[] = "eulertab: out of memory\n";
    memory_last_steps *steps = last_steps;
    if (steps)
        steps(line);
    fputs(line, stderr);
    exit(EXIT_FAILURE);
}

static size_t total_bytes(size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        memory_run_out();
    return count && size ? count * size : 1;
}

void *memory_alloc(size_t count, size_t size)
{
    void *items = calloc(1, total_bytes(count, size));
    if (!items)
        memory_run_out();
    return items;
}

void *memory_resize(void *items, size_t count, size_t size)
{
    void *moved = realloc(items, total_bytes(count, size));
    if (!moved)
        memory_run_out();
    return moved;
}

char *memory_text(const char *text)
{
    size_t size = strlen(text) + 1;
    return memcpy(memory_alloc(size, 1), text, size);
}

/* Capacities are powers of two, so the count alone tells when the array is full. */
void *memory_grow(void *items, size_t count, size_t size)
{
    if (!items)
        return memory_alloc(FIRST_CAPACITY, size);
    if (count >= FIRST_CAPACITY && (count & (count - 1)) == 0)
        return memory_resize(items, 2 * count, size);
    return items;
}

void *arena_alloc(struct arena *arena, size_t count, size_t size)
{
    const size_t unit = _Alignof(max_align_t);
    size_t bytes = (total_bytes(count, size) + unit - 1) / unit * unit;
    struct arena_chunk *chunk = arena->chunks;
    if (!chunk || chunk->capacity - chunk->used < bytes) {
        /* Chunks are zeroed, and most arenas are small, so the first is too. */
        size_t usual = chunk ? CHUNK_BYTES : FIRST_CHUNK_BYTES;
        size_t capacity = bytes > usual ? bytes : usual;
        chunk = memory_alloc(1, sizeof *chunk + capacity);
        chunk->capacity = capacity;
        chunk->next = arena->chunks;
        arena->chunks = chunk;
    }
    chunk->used += bytes;
    return (char *)chunk->cells + chunk->used - bytes;
}

void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size)
{
    return count ? memcpy(arena_alloc(arena, count, size), items, count * size) : NULL;
}

char *arena_text(struct arena *arena, const char *text, size_t length)
{
    return memcpy(arena_alloc(arena, length + 1, 1), text, length);
}

char *arena_copy_text(struct arena *arena, const char *text)
{
    return arena_text(arena, text, strlen(text));
}

char *arena_format(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = arena_alloc(arena, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(struct arena *arena)
{
    while (arena->chunks) {
        struct arena_chunk *next = arena->chunks->next;
        free(arena->chunks);
        arena->chunks = next;
    }
}
