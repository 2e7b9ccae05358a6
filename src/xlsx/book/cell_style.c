#include "xlsx/book/cell_style.h"

#include <math.h>

#include "base/buffer.h"

enum {
    INK_INPUT = 0x0000C0,
    FILL_INPUT = 0xFFF2CC,
    FILL_HEADER = 0x1F3864,
    INK_QUIET = 0x595959,
    INK_WARNING = 0xC00000,
    FILL_EVENT = 0xDDEFD9,
    FILL_WARNING = 0xFCE4E4,
    FILL_ALARM = 0xFFE600,
    LINE_GREY = 0xA6A6A6,
};

static const struct {
    double size;
    lxw_color_t ink, fill;
    bool bold, boxed, indented, struck;
    uint8_t align;
} styles[CELL_STYLE_COUNT] = {
    [CELL_TITLE] = {.size = 15, .ink = FILL_HEADER, .bold = true},
    [CELL_QUIET] = {.ink = INK_QUIET},
    [CELL_WARNING] = {.ink = INK_WARNING, .bold = true},
    [CELL_HEADING] = {.size = 12, .ink = FILL_HEADER, .bold = true},
    [CELL_LABEL] = {.bold = true, .align = LXW_ALIGN_RIGHT},
    [CELL_COLUMN] = {.ink = LXW_COLOR_WHITE,
                     .fill = FILL_HEADER,
                     .bold = true,
                     .align = LXW_ALIGN_RIGHT},
    [CELL_TEXT_COLUMN] = {.ink = LXW_COLOR_WHITE, .fill = FILL_HEADER, .bold = true},
    [CELL_INDENTED] = {.indented = true},
    [CELL_INDENTED_COLUMN] = {.ink = LXW_COLOR_WHITE,
                              .fill = FILL_HEADER,
                              .bold = true,
                              .indented = true},
    [CELL_INPUT] = {.ink = INK_INPUT, .fill = FILL_INPUT, .boxed = true},
    [CELL_STALE] = {.ink = LINE_GREY, .struck = true},
    [CELL_EVENT] = {.fill = FILL_EVENT, .bold = true},
    [CELL_PAST_STOP] = {.ink = LINE_GREY},
    [CELL_ALARM] = {.ink = INK_WARNING, .fill = FILL_ALARM, .bold = true},
    [CELL_NEGATIVE] = {.ink = INK_WARNING, .fill = FILL_WARNING, .bold = true},
};

static lxw_format *add_format(lxw_workbook *workbook, enum cell_style style)
{
    lxw_format *format = workbook_add_format(workbook);
    if (styles[style].size > 0)
        format_set_font_size(format, styles[style].size);
    if (styles[style].ink)
        format_set_font_color(format, styles[style].ink);
    if (styles[style].fill)
        format_set_bg_color(format, styles[style].fill);
    if (styles[style].bold)
        format_set_bold(format);
    if (styles[style].align)
        format_set_align(format, styles[style].align);
    if (styles[style].struck)
        format_set_font_strikeout(format);
    if (styles[style].indented)
        format_set_indent(format, 1);
    if (styles[style].boxed) {
        format_set_border(format, LXW_BORDER_THIN);
        format_set_border_color(format, LINE_GREY);
    }
    return format;
}

static void set_digits(lxw_format *format, const char *whole, int decimals, const char *tail)
{
    struct buffer code = {0};
    buffer_format(&code, "%s%s", whole, decimals > 0 ? "." : "");
    buffer_repeat(&code, "0", decimals);
    buffer_add(&code, tail);
    format_set_num_format(format, code.data);
    buffer_free(&code);
}

void cell_formats_set(struct cell_formats *formats, lxw_workbook *workbook, int decimals)
{
    *formats = (struct cell_formats){.workbook = workbook, .decimals = decimals};
    for (enum cell_style style = 0; style < CELL_STYLE_COUNT; style++)
        formats->of[style] = add_format(workbook, style);
    set_digits(formats->of[CELL_WHOLE], "0", 0, "");
    set_digits(formats->of[CELL_FIXED], "0", decimals, "");
    set_digits(formats->of[CELL_GROUPED], "#,##0", decimals, "");
    set_digits(formats->of[CELL_SCIENTIFIC], "0", decimals < 2 ? 2 : decimals, "E+00");
}

lxw_format *cell_format_for_value(const struct cell_formats *formats, double value, bool grouped)
{
    if (number_needs_exponent(value, formats->decimals))
        return formats->of[CELL_SCIENTIFIC];
    return formats->of[grouped ? CELL_GROUPED : CELL_FIXED];
}

lxw_format *cell_format_with_decimals(struct cell_formats *formats, int decimals, bool elastic)
{
    lxw_format **format = &formats->by_decimals[elastic][decimals];
    if (*format)
        return *format;
    *format = workbook_add_format(formats->workbook);
    /* Whole numbers, and those that no count of decimals suits, are left to the General format. */
    if (decimals > 0 && decimals < NUMBER_MOST_DECIMALS)
        set_digits(*format, "0", decimals, elastic ? "###" : "");
    return *format;
}

double cell_format_width(const struct cell_formats *formats, const lxw_format *format, double value)
{
    double digits = fabs(value) < 10 ? 1 : floor(log10(fabs(value))) + 1;
    if (format == formats->of[CELL_FIXED])
        return digits + formats->decimals + 3;
    if (format == formats->of[CELL_GROUPED])
        return digits * (4.0 / 3) + formats->decimals + 3;
    if (format == formats->of[CELL_SCIENTIFIC])
        return formats->decimals + 9;
    if (format == formats->of[CELL_WHOLE])
        return digits + 1;
    return (double)number_brief(value, format == formats->of[CELL_LINKED] ? 14 : 10).length + 2;
}

bool cell_wants_grouping(double size)
{
    return size >= 1e6;
}
