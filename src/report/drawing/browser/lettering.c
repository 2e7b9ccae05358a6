#include "report/drawing/lettering.h"

#include <math.h>
#include <stdlib.h>

#include "report/drawing/browser/line_breaking.h"
#include "report/drawing/browser/line_drawing.h"
#include "report/drawing/browser/shaping.h"
#include "report/drawing/lettering_rules.h"

struct set_line {
    struct letters letters;
    double width;
    double baseline; /* below the top of the text */
};

struct layout {
    struct letters letters; /* of which the lines are parts */
    bool from_right;
    struct set_line *lines;
    size_t line_count;
    struct extent extent;
};

/* It is as tall as its letters' fonts; if it is empty, as a font of `size`. */
static void add_line(struct layout *layout, struct letters letters, double size)
{
    struct font_metrics metrics = fonts_metrics();
    double least = letters.count ? 0 : size;
    double above = least * metrics.ascent, below = least * metrics.descent;
    for (size_t i = 0; i < letters.count; i++) {
        const struct letter *letter = &letters.items[i];
        above = fmax(above, letter->size * metrics.ascent + letter->rise);
        below = fmax(below, letter->size * metrics.descent - letter->rise);
    }
    struct set_line line = {letters, letters_width(letters), layout->extent.height + above};
    layout->lines = memory_grow(layout->lines, layout->line_count, sizeof line);
    layout->lines[layout->line_count++] = line;
    layout->extent = (struct extent){fmax(layout->extent.width, line.width), line.baseline + below};
}

static struct layout lay_out(struct lettering style, const char *text)
{
    struct buffer visible = {0};
    lettering_add_visible(&visible, text);
    struct letter plain = {.bold = style.bold, .italic = style.italic, .size = style.size};
    struct layout layout = {.letters = letters_read(buffer_text(&visible), style.markup, plain)};
    buffer_free(&visible);
    /* Markup is mathematics, which runs from the left whatever script its names are in. */
    layout.from_right = shaping_apply(layout.letters, !style.markup);
    double width = style.width > 0 ? style.width : INFINITY;
    struct letters rest = layout.letters;
    do {
        bool is_last = (int)layout.line_count + 1 == style.most_lines;
        add_line(&layout,
                 is_last ? line_take_last(&rest, width, layout.from_right)
                         : line_take(&rest, width),
                 style.size);
    } while (rest.count);
    return layout;
}

static void draw_layout(cairo_t *cairo, const struct layout *layout, double anchor, double x,
                        double y)
{
    cairo_save(cairo);
    cairo_font_options_t *options = lettering_font_options();
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    double left = x - anchor * layout->extent.width;
    double alignment = layout->from_right ? 1 - anchor : anchor;
    for (size_t i = 0; i < layout->line_count; i++) {
        const struct set_line *line = &layout->lines[i];
        line_draw(cairo, line->letters, layout->from_right,
                  left + alignment * (layout->extent.width - line->width), y + line->baseline);
    }
    cairo_restore(cairo);
    cairo_new_path(cairo);
}

struct extent lettering_draw(cairo_t *cairo, struct lettering style, const char *text, double x,
                             double y)
{
    struct layout layout = lay_out(style, text);
    if (cairo)
        draw_layout(cairo, &layout, style.anchor, x, y);
    free(layout.lines);
    free(layout.letters.items);
    return layout.extent;
}

struct extent lettering_measure(struct lettering style, const char *text)
{
    return lettering_draw(NULL, style, text, 0, 0);
}

bool lettering_has_glyphs(const char *text)
{
    struct buffer visible = {0};
    lettering_add_visible(&visible, text);
    bool has_all = true;
    for (size_t at = 0; has_all && at < visible.length;)
        has_all = shaping_can_show(text_next(visible.data, &at));
    buffer_free(&visible);
    return has_all;
}

bool lettering_start(struct error *error)
{
    return fonts_load(error);
}

const char *lettering_font_words(void)
{
    return "font of this page";
}
