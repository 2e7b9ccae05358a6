#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

static const struct {
    const char *name;
    const char *mark;
    size_t mark_length;
} charsets[] = {
    [CHARSET_UTF8] = {"UTF-8", "\xEF\xBB\xBF", 3},
    [CHARSET_UTF16LE] = {"UTF-16LE", "\xFF\xFE", 2},
    [CHARSET_UTF16BE] = {"UTF-16BE", "\xFE\xFF", 2},
    [CHARSET_UTF32LE] = {"UTF-32LE", "\xFF\xFE\0\0", 4},
    [CHARSET_UTF32BE] = {"UTF-32BE", "\0\0\xFE\xFF", 4},
    [CHARSET_WINDOWS_1252] = {"WINDOWS-1252", "", 0},
};

static const struct {
    const char *signature;
    const char *what;
} foreign_files[] = {
    {"PK\3\4", "a workbook or another zip file"},
    {"\xD0\xCF\x11\xE0", "an old Excel workbook or Word document"},
    {"%PDF-", "a PDF document"},
    {"{\\rtf", "a rich text (RTF) document"},
    {"\x1F\x8B", "a compressed (gzip) binary file"},
};

static bool starts_with(const struct buffer *bytes, const char *start, size_t length)
{
    return bytes->length >= length && memcmp(buffer_text(bytes), start, length) == 0;
}

static bool convert(const char *from, const char *to, const char *input, size_t length,
                    struct buffer *out)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return false;
    char *next; /* iconv does not write to its input, though its type says that it may */
    memcpy(&next, &input, sizeof next);
    bool converted = true;
    while (length > 0 && converted) {
        char chunk[4096], *end = chunk;
        size_t room = sizeof chunk;
        converted = iconv(converter, &next, &length, &end, &room) != (size_t)-1 || errno == E2BIG;
        buffer_add_bytes(out, chunk, (size_t)(end - chunk));
    }
    iconv_close(converter);
    return converted;
}

static struct encoding detect(const struct buffer *bytes)
{
    /* Backwards, as the mark of UTF-32LE starts with that of UTF-16LE. */
    for (int i = CHARSET_UTF32BE; i >= CHARSET_UTF8; i--) {
        if (starts_with(bytes, charsets[i].mark, charsets[i].mark_length))
            return (struct encoding){(enum charset)i, true};
    }
    /* Mathematics is mostly ASCII, so unmarked UTF-16 has a zero in most pairs of bytes,
     * nearly always on the same side. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < bytes->length; i++)
        zeros[i % 2] += bytes->data[i] == '\0';
    for (int side = 0; side < 2; side++) {
        if (zeros[side] * 4 > bytes->length && zeros[!side] * 8 < zeros[side])
            return (struct encoding){side ? CHARSET_UTF16LE : CHARSET_UTF16BE, false};
    }
    bool utf8 = text_is_valid(buffer_text(bytes), bytes->length);
    return (struct encoding){utf8 ? CHARSET_UTF8 : CHARSET_WINDOWS_1252, false};
}

/* An escape sequence in a title is still text; a NUL is not, nor are other controls once they are
 * more than a few and over a twentieth of the bytes. */
static bool looks_binary(const struct buffer *text)
{
    size_t controls = 0;
    for (size_t i = 0; i < text->length; i++) {
        unsigned char byte = (unsigned char)text->data[i];
        if (byte == 0)
            return true;
        controls += byte < ' ' && byte != '\033' && !(byte >= '\a' && byte <= '\r');
    }
    return controls > 3 && controls * 20 > text->length;
}

/* Whether the bytes hold at least as many sound UTF-8 sequences as stray bytes. */
static bool is_mostly_utf8(const struct buffer *bytes, size_t *first_stray)
{
    size_t sound = 0, stray = 0;
    for (size_t at = 0; at < bytes->length;) {
        size_t start = at;
        uint32_t code = text_next(bytes->data, &at);
        if (at - start > 1) {
            sound++;
        } else if (code == TEXT_INVALID) {
            if (stray == 0)
                *first_stray = start;
            stray++;
        }
    }
    return sound >= stray;
}

/* Western words have at most three accented letters in a row; in the code pages of other scripts
 * every letter is a high byte. A repeated byte, as in a rule of dashes, counts once. */
static bool is_other_script(const struct buffer *bytes)
{
    enum { MOST_WESTERN_RUN = 3, NO_BREAK_SPACE = 0xA0 };
    int run = 0;
    for (size_t at = 0; at < bytes->length && run <= MOST_WESTERN_RUN; at++) {
        unsigned char byte = (unsigned char)bytes->data[at];
        if (byte < 0x80 || byte == NO_BREAK_SPACE)
            run = 0;
        else if (at == 0 || bytes->data[at] != bytes->data[at - 1])
            run++;
    }
    return run > MOST_WESTERN_RUN;
}

/* Text that is not UTF-8 is taken for Windows-1252, unless it shows signs of being something else.
 */
static bool check_legacy(const struct buffer *bytes, bool converted, struct error *error)
{
    size_t first_stray = 0;
    if (is_mostly_utf8(bytes, &first_stray))
        return error_set(error, STATUS_USAGE,
                         "this is UTF-8 but for a stray byte in line %d; retype that character",
                         text_line_number(buffer_text(bytes), first_stray));
    if (!converted || is_other_script(bytes))
        return error_set(error, STATUS_USAGE,
                         "this is not in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
    return true;
}

bool encoding_decode(const struct buffer *bytes, struct buffer *text, struct encoding *encoding,
                     struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(foreign_files); i++) {
        if (starts_with(bytes, foreign_files[i].signature, strlen(foreign_files[i].signature)))
            return error_set(error, STATUS_USAGE,
                             "this is %s, not plain text; save it as text (or as CSV, for --cases)",
                             foreign_files[i].what);
    }
    *encoding = detect(bytes);
    const char *name = charsets[encoding->charset].name;
    size_t skip = encoding->marked ? charsets[encoding->charset].mark_length : 0;
    const char *body = buffer_text(bytes) + skip;
    bool whole;
    if (encoding->charset == CHARSET_UTF8) {
        buffer_add_bytes(text, body, bytes->length - skip);
        whole = text_is_valid(body, bytes->length - skip);
    } else {
        whole = convert(name, "UTF-8", body, bytes->length - skip, text);
    }
    if (!whole && encoding->marked)
        return error_set(error, STATUS_USAGE, "this starts as %s text but is cut short or damaged",
                         name);
    bool legacy = encoding->charset == CHARSET_WINDOWS_1252;
    if (looks_binary(legacy ? bytes : text) || (!whole && !legacy))
        return error_set(error, STATUS_USAGE, "this is a binary file, not text");
    return !legacy || check_legacy(bytes, whole, error);
}

/* Some C libraries put a stand-in for a character that the charset lacks, and go on. */
static bool convert_exactly(const char *text, const char *charset, struct buffer *bytes)
{
    size_t start = bytes->length;
    struct buffer back = {0};
    bool exact =
        convert("UTF-8", charset, text, strlen(text), bytes) &&
        convert(charset, "UTF-8", buffer_text(bytes) + start, bytes->length - start, &back) &&
        strcmp(buffer_text(&back), text) == 0;
    buffer_free(&back);
    return exact;
}

bool encoding_encode(const char *text, struct encoding encoding, struct buffer *bytes)
{
    if (encoding.marked)
        buffer_add_bytes(bytes, charsets[encoding.charset].mark,
                         charsets[encoding.charset].mark_length);
    if (encoding.charset != CHARSET_UTF8)
        return convert_exactly(text, charsets[encoding.charset].name, bytes);
    buffer_add(bytes, text);
    return true;
}
