#include "report/drawing/lettering_rules.h"

#include "report/drawing/drawing_library.h"

/* More than a page holds. Pango counts a line's width in an int, which far more would overflow. */
enum { MOST_BYTES = 20000 };

void lettering_add_visible(struct buffer *out, const char *text)
{
    text_add_visible(out, text, text_whole_prefix(text, MOST_BYTES));
}

cairo_font_options_t *lettering_font_options(void)
{
    cairo_font_options_t *options = drawing.cairo_font_options_create();
    drawing.cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    drawing.cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    drawing.cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    return options;
}
