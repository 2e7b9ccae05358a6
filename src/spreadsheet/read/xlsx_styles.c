#include "spreadsheet/read/xlsx_styles.h"

#include <string.h>

#include "base/names.h"
#include "base/spelling.h"

enum { MOST_STYLES = 1 << 16 };

struct styles_reader {
    struct xlsx_styles styles;
    struct arena arena;
    struct names formats; /* the file's own, by their identifiers */
    bool in_cell_styles;
};

/* The letters of a format such as yyyy-mm-dd or [h]:mm, but not those of 0 "days" or [Red]0. */
static enum shown_as read_format(const char *code)
{
    bool has_clock = false, has_month = false;
    for (const char *at = code; *at; at++) {
        uint32_t letter = text_lower((unsigned char)*at);
        const char *close = NULL;
        if (letter == 'y' || letter == 'd')
            return SHOWN_AS_DATE;
        has_clock |= letter == 'h' || letter == 's';
        has_month |= letter == 'm';
        if (*at == '"')
            close = strchr(at + 1, '"');
        else if (*at == '[' && at[1 + strspn(at + 1, "hHmMsS")] != ']')
            close = strchr(at, ']');
        else if (strchr("\\_*", *at) && at[1])
            close = at + 1;
        if (close)
            at = close;
    }
    if (has_clock)
        return SHOWN_AS_CLOCK;
    return has_month ? SHOWN_AS_DATE : SHOWN_AS_NUMBER;
}

/* The formats that need no definition: ECMA-376, part 1, section 18.8.30. */
static enum shown_as find_built_in(int number)
{
    if ((number >= 18 && number <= 21) || (number >= 45 && number <= 47) || number == 32 ||
        number == 33)
        return SHOWN_AS_CLOCK;
    if ((number >= 14 && number <= 22) || (number >= 27 && number <= 36) ||
        (number >= 50 && number <= 58))
        return SHOWN_AS_DATE;
    return SHOWN_AS_NUMBER;
}

static bool start_element(void *context, const char *name, const char **attributes)
{
    struct styles_reader *reader = context;
    struct xlsx_styles *styles = &reader->styles;
    const char *format = xml_attribute(attributes, "numFmtId");
    if (strcmp(name, "numFmt") == 0 && reader->formats.count < MOST_STYLES) {
        names_put(&reader->formats, arena_format(&reader->arena, "%.12s", format),
                  (int)read_format(xml_attribute(attributes, "formatCode")));
    } else if (strcmp(name, "cellXfs") == 0) {
        reader->in_cell_styles = true;
    } else if (strcmp(name, "xf") == 0 && reader->in_cell_styles && styles->count < MOST_STYLES) {
        int own = names_find(&reader->formats, format);
        styles->shown_as = memory_grow(styles->shown_as, styles->count, 1);
        styles->shown_as[styles->count++] =
            (unsigned char)(own >= 0 ? own : (int)find_built_in(xml_count(format, 0)));
    }
    return true;
}

static bool end_element(void *context, const char *name, const char *text)
{
    struct styles_reader *reader = context;
    (void)text;
    if (strcmp(name, "cellXfs") == 0)
        reader->in_cell_styles = false;
    return true;
}

struct xlsx_styles xlsx_styles_read(struct xml_archive *archive, const char *part)
{
    struct styles_reader reader = {0};
    xml_archive_read(archive, part,
                     &(struct xml_handlers){.start = start_element, .end = end_element}, &reader);
    names_free(&reader.formats);
    arena_free(&reader.arena);
    return reader.styles;
}

enum shown_as xlsx_styles_find(const struct xlsx_styles *styles, int number)
{
    return (size_t)number < styles->count ? styles->shown_as[number] : SHOWN_AS_NUMBER;
}
