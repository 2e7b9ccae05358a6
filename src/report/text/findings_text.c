#include "report/text/findings_text.h"

#include <string.h>

#include "base/spelling.h"
#include "table/results/findings_prose.h"
#include "table/rows/table.h"

enum { TEXT_WIDTH = 79, DEFAULT_DIGITS = 6, MOST_DIGITS = 14 };

/* Sentences give significant digits: enough for the decimals asked for, of a number below 1,000. */
static int digits_for(const struct report_style *style)
{
    if (style->decimals < 0)
        return DEFAULT_DIGITS;
    int digits = style->decimals + 3;
    return digits < MOST_DIGITS ? digits : MOST_DIGITS;
}

void findings_add_text(const struct analysis *analysis, const struct report_style *style,
                       struct buffer *out)
{
    struct lines lines = {0}, wrapped = {0};
    struct buffer text = {0};
    table_add_caption(analysis->problem, &text);
    lines_add(&lines, "%s", text.data);
    lines_add(&lines, "%s", "");
    findings_describe(analysis, digits_for(style), &lines);
    for (size_t i = 0; i < lines.count; i++) {
        buffer_cut(&text, 0);
        text_add_visible(&text, lines.items[i], strlen(lines.items[i]));
        text_wrap(text.data, TEXT_WIDTH, "    ", &wrapped);
    }
    for (size_t i = 0; i < wrapped.count; i++) {
        if (style->ascii)
            text_add_ascii(out, wrapped.items[i]);
        else
            buffer_add(out, wrapped.items[i]);
        buffer_add_char(out, '\n');
    }
    buffer_free(&text);
    lines_free(&lines);
    lines_free(&wrapped);
}
