/* Text that grows, and lists of such texts. Both start as {0} and own their memory. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/memory.h"

struct buffer {
    char *data; /* ends with a NUL once anything is added */
    size_t length;
    size_t capacity;
};

/* Makes room for so many more bytes, and a NUL after them. */
void buffer_reserve(struct buffer *buffer, size_t extra);
void buffer_add(struct buffer *buffer, const char *text);
void buffer_add_bytes(struct buffer *buffer, const char *bytes, size_t length);
void buffer_add_char(struct buffer *buffer, char byte);
void buffer_repeat(struct buffer *buffer, const char *text, int times);
void buffer_format(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Replaces the bytes from `start` up to `end`. */
void buffer_splice(struct buffer *buffer, size_t start, size_t end, const char *text);
void buffer_cut(struct buffer *buffer, size_t length);
const char *buffer_text(const struct buffer *buffer) __attribute__((returns_nonnull));
/* Hands the text to the caller to free, and leaves the buffer empty. */
char *buffer_take(struct buffer *buffer);
/* The same, to an arena. */
char *arena_take(struct arena *arena, struct buffer *buffer);
void buffer_free(struct buffer *buffer);

/* What goes before an item, counted from 0, in a list such as "a, b and c". */
const char *list_separator(int item, int count);
/* The "s" of "2 steps", or nothing. */
const char *plural_ending(size_t count);

struct lines {
    char **items;
    size_t count;
};

void lines_add(struct lines *lines, const char *format, ...) PRINTF_LIKE(2, 3);
/* Adds a note unless it is there already, or there are more than anyone would read. */
void lines_note(struct lines *lines, const char *format, ...) PRINTF_LIKE(2, 3);
/* Each as by lines_note, after "prefix: " unless that is NULL. */
void lines_note_all(struct lines *lines, const char *prefix, const struct lines *notes);
bool lines_has(const struct lines *lines, const char *text);
void lines_free(struct lines *lines);

#endif
