#include "import/data/text.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "language/lex/lexer.h"
#include "language/split/splitter.h"

enum { LINE_WIDTH = 78 };

static const char source_comment[] = "# Data from ";

size_t data_text_section_end(const char *text, const struct statements *statements, int section)
{
    for (int i = 0; i < statements->count; i++) {
        if (statements->items[i].section <= section)
            continue;
        return i ? text_after_line(text, text_line_at(text, statements->items[i - 1].whole.end))
                 : 0;
    }
    return strlen(text);
}

static void add_series(const struct data_series *series, const char *line_end, struct buffer *out)
{
    size_t width = LINE_WIDTH;
    if (series->argument)
        buffer_format(out, "data %s(%s):", series->name, series->argument);
    else
        buffer_format(out, "data %s:", series->name);
    for (size_t i = 0; i < series->count; i++) {
        struct numeral time = number_exact(series->points[i].time),
                       value = number_exact(series->points[i].value);
        size_t length = time.length + value.length + strlen(", (, )");
        bool wraps = width + length > LINE_WIDTH;
        if (wraps) {
            buffer_format(out, "%s  ", line_end);
            width = 2;
        }
        buffer_format(out, "%s(%s, %s)", wraps ? "  " : ", ", time.text, value.text);
        width += length;
    }
    buffer_add(out, line_end);
}

static void add_all(const char *text, const struct data_addition *addition, struct buffer *out)
{
    const char *line_end = text_line_end(text);
    if (out->length && !strchr("\r\n", out->data[out->length - 1]))
        buffer_add(out, line_end);
    size_t before = strlen(line_end) + 1;
    if (out->length >= before && !strchr("\r\n", out->data[out->length - before]))
        buffer_add(out, line_end);
    buffer_add(out, source_comment);
    size_t name = out->length;
    text_add_visible(out, addition->source, strlen(addition->source));
    /* A backslash could open a LaTeX environment, which runs on over lines. */
    for (char *at = out->data + name; (at = strchr(at, '\\'));)
        *at = '/';
    buffer_add(out, line_end);
    for (size_t i = 0; i < addition->count; i++)
        add_series(&addition->series[i], line_end, out);
}

static bool is_replaced(const struct statement *statement, const struct data_addition *addition)
{
    if (!statement_is_setting(statement, SETTING_DATA) ||
        (addition->section != SECTION_SHARED && statement->section != addition->section))
        return false;
    struct name name = name_primed(statement->name, statement->order);
    struct name joined =
        statement->joined_name ? name_primed(statement->joined_name, statement->order) : name;
    for (size_t i = 0; i < addition->count; i++) {
        const char *added = addition->series[i].name;
        if (strcmp(added, name.text) == 0 || strcmp(added, joined.text) == 0)
            return true;
    }
    return false;
}

/* Copies the text up to a statement, and returns where to go on: after its separator, or after its
 * line if nothing else is left there. */
static size_t copy_without(const char *text, size_t copied, const struct statement *statement,
                           struct buffer *out)
{
    size_t end = statement->whole.end + strspn(text + statement->whole.end, " \t,;");
    if (statement->whole.start > copied)
        buffer_add_bytes(out, text + copied, statement->whole.start - copied);
    size_t kept = out->length;
    while (kept > 0 && strchr(" \t", out->data[kept - 1]))
        kept--;
    if ((kept > 0 && !strchr("\r\n", out->data[kept - 1])) || !strchr("\r\n", text[end]))
        return end;
    buffer_cut(out, kept);
    return text_after_line(text, (struct span){end, end});
}

/* The comment that named an earlier file goes once no data follow it. */
static void drop_stale_comment(const char *rest, struct buffer *out)
{
    size_t end = out->length;
    while (end > 0 && strchr("\r\n", out->data[end - 1]))
        end--;
    size_t start = end;
    while (start > 0 && !strchr("\r\n", out->data[start - 1]))
        start--;
    if (strncmp(buffer_text(out) + start, source_comment, strlen(source_comment)) == 0 &&
        strncmp(rest, "data ", strlen("data ")) != 0 && rest[strspn(rest, " ")] != '(')
        buffer_cut(out, start);
}

static char *without_replaced(const char *text, const struct data_addition *addition,
                              struct lines *notes)
{
    struct arena arena = {0};
    struct statements statements = {0};
    /* A model has been built from this text. */
    statements_read(text, &arena, &statements, NULL);
    struct buffer out = {0}, replaced = {0};
    struct names named = {0};
    size_t copied = 0;
    for (int i = 0; i < statements.count; i++) {
        const struct statement *at = &statements.items[i];
        if (!is_replaced(at, addition))
            continue;
        copied = copy_without(text, copied, at, &out);
        drop_stale_comment(text + copied, &out);
        if (names_find(&named, at->name) < 0)
            buffer_format(&replaced, "%s%s", named.count ? ", " : "",
                          name_primed(at->name, at->order).text);
        names_put(&named, at->name, 1);
    }
    buffer_add(&out, text + copied);
    if (named.count)
        lines_note(notes, "these data replace the earlier ones for %s", buffer_text(&replaced));
    names_free(&named);
    buffer_free(&replaced);
    free(statements.items);
    arena_free(&arena);
    return buffer_take(&out);
}

char *data_text_add(const char *text, const struct data_addition *addition, struct lines *notes)
{
    char *rest = without_replaced(text, addition, notes);
    struct arena arena = {0};
    struct statements statements = {0};
    /* The caller meets any error when it parses the result. */
    statements_read(rest, &arena, &statements, NULL);
    size_t end = data_text_section_end(rest, &statements, addition->section);
    struct buffer out = {0};
    buffer_add_bytes(&out, rest, end);
    add_all(text, addition, &out);
    buffer_add(&out, rest + end);
    free(rest);
    free(statements.items);
    arena_free(&arena);
    return buffer_take(&out);
}
