#include "import/xpp/file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char spaces[] = " \t";

bool xpp_fail(const struct xpp_file *file, const struct xpp_line *line, const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    error_at(file->error, line->span, "%s", message.data);
    buffer_free(&message);
    return false;
}

bool xpp_refuse(const struct xpp_file *file, const struct xpp_line *line, const char *feature)
{
    return xpp_fail(
        file, line,
        "%s are not supported: eulertab reads plain systems of ordinary differential equations",
        feature);
}

size_t xpp_word_length(const char *text)
{
    return *text >= '0' && *text <= '9'
               ? 0
               : strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789");
}

const char *xpp_lower(struct xpp_file *file, const char *text, size_t length)
{
    char *lower = arena_text(&file->arena, text, length);
    for (char *at = lower; *at; at++)
        *at = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    return lower;
}

struct xpp_name *xpp_find(struct xpp_file *file, const char *text, size_t length)
{
    int found = names_find(&file->index, xpp_lower(file, text, length));
    return found < 0 ? NULL : &file->names[found];
}

bool xpp_next_pair(struct xpp_file *file, const char **list, struct xpp_pair *pair)
{
    const char *at = *list + strspn(*list, " \t,{}");
    size_t length = strcspn(at, " \t,={}");
    /* After a %, XPPAUT still reads name=value, so only a remark without one is passed over. */
    if (!*at || *at == '#' || (*at == '%' && !strchr(at, '=')))
        return false;
    *pair = (struct xpp_pair){arena_text(&file->arena, at, length), "", at};
    at += length + strspn(at + length, spaces);
    if (*at == '=') {
        at += 1 + strspn(at + 1, spaces);
        length = strcspn(at, " \t,}");
        pair->value = arena_text(&file->arena, at, length);
        at += length;
    }
    *list = at;
    return true;
}

bool xpp_read_number(const struct xpp_file *file, const struct xpp_line *line, struct xpp_pair pair,
                     double *value)
{
    char *end;
    *value = strtod(pair.value, &end);
    if (!*end && isfinite(*value))
        return true;
    return xpp_fail(file, line,
                    "%s=%s can be read two ways: XPPAUT takes only a plain number here, and would "
                    "drop '%s'; write the number",
                    pair.name, pair.value, *end ? end : pair.value);
}
