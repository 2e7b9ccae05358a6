#include "report/text/escape.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

static struct buffer visible(const char *text)
{
    struct buffer out = {0};
    text_add_visible(&out, text, strlen(text));
    return out;
}

void escape_delimited(struct buffer *out, const char *text, char delimiter)
{
    struct buffer shown = visible(text);
    text = buffer_text(&shown);
    const char *first = text + strspn(text, " ");
    bool quoted = strchr(text, delimiter) || strpbrk(text, "\";");
    buffer_add(out, quoted ? "\"" : "");
    if (*first && strchr("=+-@", *first))
        buffer_add_char(out, '\'');
    for (; *text; text++)
        buffer_add_bytes(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    buffer_add(out, quoted ? "\"" : "");
    buffer_free(&shown);
}

static bool is_alphanumeric(char byte)
{
    return (byte >= '0' && byte <= '9') || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

void escape_markdown(struct buffer *out, const char *text)
{
    struct buffer shown = visible(text);
    text = buffer_text(&shown);
    for (const char *at = text; *at; at++) {
        /* An underscore inside a word starts no emphasis. */
        bool inner = *at == '_' && at > text && is_alphanumeric(at[-1]) && is_alphanumeric(at[1]);
        if (!inner && strchr("\\`*_[]<>|&$~", *at))
            buffer_add_char(out, '\\');
        buffer_add_char(out, *at);
    }
    buffer_free(&shown);
}

void escape_json(struct buffer *out, const char *before, const char *text)
{
    buffer_add(out, before);
    if (!text) {
        buffer_add(out, "null");
        return;
    }
    buffer_add_char(out, '"');
    for (size_t at = 0; text[at];) {
        uint32_t code = text_next(text, &at);
        if (code == '"' || code == '\\')
            buffer_format(out, "\\%c", (char)code);
        /* JSON forbids only the first of these; the rest could act on a terminal or an editor. */
        else if (code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E))
            buffer_format(out, "\\u%04x", (unsigned)code);
        else
            text_add_code(out, code);
    }
    buffer_add_char(out, '"');
}

void escape_json_number(struct buffer *out, const char *before, double value, int decimals)
{
    buffer_add(out, before);
    if (!isfinite(value))
        buffer_add(out, "null");
    else if (decimals < 0)
        number_add_exact(out, value);
    else
        buffer_add(out, number_fixed(value, decimals).text);
}
