#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NOTES = 40 };

void buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (buffer->data && buffer->length + extra < buffer->capacity)
        return;
    buffer->capacity = 2 * (buffer->length + extra) + 32;
    buffer->data = memory_resize(buffer->data, buffer->capacity, 1);
    buffer->data[buffer->length] = '\0';
}

void buffer_add_bytes(struct buffer *buffer, const char *bytes, size_t length)
{
    buffer_reserve(buffer, length);
    memcpy(buffer->data + buffer->length, bytes, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void buffer_add(struct buffer *buffer, const char *text)
{
    buffer_add_bytes(buffer, text, strlen(text));
}

void buffer_add_char(struct buffer *buffer, char byte)
{
    buffer_reserve(buffer, 1);
    buffer->data[buffer->length++] = byte;
    buffer->data[buffer->length] = '\0';
}

void buffer_repeat(struct buffer *buffer, const char *text, int times)
{
    for (int i = 0; i < times; i++)
        buffer_add(buffer, text);
}

void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t length = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    buffer_reserve(buffer, length);
    vsnprintf(buffer->data + buffer->length, length + 1, format, arguments);
    buffer->length += length;
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

void buffer_splice(struct buffer *buffer, size_t start, size_t end, const char *text)
{
    size_t length = strlen(text);
    buffer_reserve(buffer, length);
    memmove(buffer->data + start + length, buffer->data + end, buffer->length - end + 1);
    memmove(buffer->data + start, text, length);
    buffer->length = buffer->length - (end - start) + length;
}

void buffer_cut(struct buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

char *buffer_take(struct buffer *buffer)
{
    buffer_reserve(buffer, 0);
    char *text = buffer->data;
    *buffer = (struct buffer){0};
    return text;
}

char *arena_take(struct arena *arena, struct buffer *buffer)
{
    char *text = arena_text(arena, buffer_text(buffer), buffer->length);
    buffer_free(buffer);
    return text;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

const char *list_separator(int item, int count)
{
    if (item == 0)
        return "";
    return item + 1 < count ? ", " : " and ";
}

const char *plural_ending(size_t count)
{
    return count == 1 ? "" : "s";
}

static void take_line(struct lines *lines, struct buffer *line)
{
    lines->items = memory_grow(lines->items, lines->count, sizeof *lines->items);
    lines->items[lines->count++] = buffer_take(line);
}

void lines_add(struct lines *lines, const char *format, ...)
{
    struct buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&line, format, arguments);
    va_end(arguments);
    take_line(lines, &line);
}

bool lines_has(const struct lines *lines, const char *text)
{
    for (size_t i = 0; i < lines->count; i++) {
        if (strcmp(lines->items[i], text) == 0)
            return true;
    }
    return false;
}

void lines_note(struct lines *lines, const char *format, ...)
{
    if (lines->count == MOST_NOTES)
        lines_add(lines, "further notes are left out");
    if (lines->count > MOST_NOTES)
        return;
    struct buffer line = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&line, format, arguments);
    va_end(arguments);
    if (!lines_has(lines, buffer_text(&line)))
        take_line(lines, &line);
    buffer_free(&line);
}

void lines_note_all(struct lines *lines, const char *prefix, const struct lines *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        lines_note(lines, "%s%s%s", prefix ? prefix : "", prefix ? ": " : "", notes->items[i]);
}

void lines_free(struct lines *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        free(lines->items[i]);
    free(lines->items);
    *lines = (struct lines){0};
}
