#include "base/error.h"

#include <string.h>

/* A longer line is shown only around the fault. */
enum { CONTEXT_BYTES = 100 };

PRINTF_LIKE(3, 0)
static void fill(struct error *error, enum status status, const char *format, va_list arguments)
{
    if (!error)
        return;
    struct buffer message = {0};
    buffer_vformat(&message, format, arguments);
    *error = (struct error){.status = status};
    size_t length = text_whole_prefix(buffer_text(&message), sizeof error->message - 1);
    memcpy(error->message, buffer_text(&message), length);
    buffer_free(&message);
}

bool error_set(struct error *error, enum status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fill(error, status, format, arguments);
    va_end(arguments);
    return false;
}

bool error_set_cancelled(struct error *error)
{
    return error_copy(
        error,
        &(struct error){.status = STATUS_FAILED, .kind = ERROR_CANCELLED, .message = "cancelled"});
}

bool error_at(struct error *error, struct span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fill(error, STATUS_USAGE, format, arguments);
    va_end(arguments);
    return error_move(error, &span);
}

bool error_move(struct error *error, const struct span *span)
{
    if (error) {
        error->located = span != NULL;
        error->span = span ? *span : error->span;
    }
    return false;
}

bool error_copy(struct error *error, const struct error *cause)
{
    if (error)
        *error = *cause;
    return false;
}

bool error_blame(struct error *error, const char *format, ...)
{
    if (!error || error->kind == ERROR_CANCELLED)
        return false;
    struct error blamed;
    va_list arguments;
    va_start(arguments, format);
    fill(&blamed, error->status, format, arguments);
    va_end(arguments);
    return error_set(error, error->status, "%s: %s", blamed.message, error->message);
}

bool error_blame_line(struct error *error, const char *text)
{
    if (error && error->located)
        error_blame(error, "line %d", text_line_number(text, error->span.start));
    return false;
}

static void add_excerpt(const char *text, size_t offset, struct buffer *out)
{
    struct span line = text_line_at(text, offset);
    size_t start = line.start;
    if (offset - start > CONTEXT_BYTES)
        start += text_whole_prefix(text + start, offset - start - CONTEXT_BYTES / 2);
    size_t end = offset + text_whole_prefix(text + offset, CONTEXT_BYTES);
    if (end > line.end)
        end = line.end;

    size_t mark = out->length;
    buffer_add(out, start > line.start ? "  ..." : "  ");
    text_add_visible(out, text + start, offset - start);
    int indent = text_width(buffer_text(out) + mark);
    text_add_visible(out, text + offset, end > offset ? end - offset : 0);
    buffer_add(out, end < line.end ? "...\n" : "\n");
    buffer_repeat(out, " ", indent);
    buffer_add(out, "^\n");
}

void error_describe(const struct error *error, const char *name, const char *text,
                    struct buffer *out)
{
    bool located = error->located && text;
    text_add_visible(out, name, strlen(name));
    if (located)
        buffer_format(out, ":%d:%d", text_line_number(text, error->span.start),
                      text_column_number(text, error->span.start));
    buffer_add(out, ": ");
    text_add_visible(out, error->message, strlen(error->message));
    buffer_add_char(out, '\n');
    if (located)
        add_excerpt(text, error->span.start, out);
}
