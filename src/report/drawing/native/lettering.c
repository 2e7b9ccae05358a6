#include "report/drawing/lettering.h"

#include <string.h>

#include "base/text.h"
#include "report/drawing/drawing_library.h"

/* More than a page holds. Pango counts a line's width in an int, which far more would overflow. */
enum { MOST_BYTES = 20000, POINTS_PER_INCH = 72 };

/* Unhinted, so that a text is as wide on every kind of surface. */
static PangoLayout *create_layout(struct lettering style)
{
    PangoContext *context =
        drawing.pango_font_map_create_context(drawing.pango_cairo_font_map_get_default());
    cairo_font_options_t *options = drawing.cairo_font_options_create();
    drawing.cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    drawing.cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    drawing.cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    drawing.pango_cairo_context_set_font_options(context, options);
    drawing.cairo_font_options_destroy(options);
    drawing.pango_cairo_context_set_resolution(context, POINTS_PER_INCH);
    drawing.pango_context_set_round_glyph_positions(context, FALSE);
    PangoLayout *layout = drawing.pango_layout_new(context);
    drawing.g_object_unref(context);

    PangoFontDescription *font = drawing.pango_font_description_new();
    drawing.pango_font_description_set_family(font, style.monospace ? "DejaVu Sans Mono,monospace"
                                                                    : "DejaVu Sans,sans-serif");
    drawing.pango_font_description_set_size(font, drawing.pango_units_from_double(style.size));
    drawing.pango_font_description_set_weight(font,
                                              style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    drawing.pango_font_description_set_style(font, style.italic ? PANGO_STYLE_ITALIC
                                                                : PANGO_STYLE_NORMAL);
    drawing.pango_layout_set_font_description(layout, font);
    drawing.pango_font_description_free(font);

    /* A ligature would be found by no search of a PDF's text. */
    PangoAttrList *attributes = drawing.pango_attr_list_new();
    drawing.pango_attr_list_insert(attributes, drawing.pango_attr_font_features_new("liga 0"));
    drawing.pango_attr_list_insert(attributes, drawing.pango_attr_insert_hyphens_new(FALSE));
    drawing.pango_layout_set_attributes(layout, attributes);
    drawing.pango_attr_list_unref(attributes);
    return layout;
}

static bool lacks_glyphs(PangoLayout *layout, const char *text, size_t length)
{
    drawing.pango_layout_set_text(layout, text, (int)length);
    return drawing.pango_layout_get_unknown_glyphs_count(layout) > 0;
}

static void add_visible(struct buffer *out, const char *text)
{
    text_add_visible(out, text, text_whole_prefix(text, MOST_BYTES));
}

static void set_text(PangoLayout *layout, const char *text)
{
    struct buffer visible = {0}, shown = {0};
    add_visible(&visible, text);
    if (lacks_glyphs(layout, buffer_text(&visible), visible.length)) {
        for (size_t at = 0, next = 0; at < visible.length; at = next) {
            uint32_t code = text_next(visible.data, &next);
            text_add_code(&shown, lacks_glyphs(layout, visible.data + at, next - at) ? U'□' : code);
        }
        drawing.pango_layout_set_text(layout, buffer_text(&shown), -1);
    }
    buffer_free(&visible);
    buffer_free(&shown);
}

/* Markup that does not parse is left to be seen as it is. */
static void apply_markup(PangoLayout *layout)
{
    PangoAttrList *attributes;
    char *text;
    if (!drawing.pango_parse_markup(drawing.pango_layout_get_text(layout), -1, 0, &attributes,
                                    &text, NULL, NULL))
        return;
    drawing.pango_attr_list_splice(attributes, drawing.pango_layout_get_attributes(layout), 0, 0);
    /* It is mathematics, which runs from the left whatever script its names are in. */
    drawing.pango_layout_set_auto_dir(layout, FALSE);
    drawing.pango_layout_set_text(layout, text, -1);
    drawing.pango_layout_set_attributes(layout, attributes);
    drawing.pango_attr_list_unref(attributes);
    drawing.g_free(text);
}

static PangoLayout *lay_out(struct lettering style, const char *text)
{
    PangoLayout *layout = create_layout(style);
    set_text(layout, text);
    if (style.markup)
        apply_markup(layout);
    if (style.width <= 0)
        return layout;
    drawing.pango_layout_set_width(layout, drawing.pango_units_from_double(style.width));
    drawing.pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    if (style.anchor > 0)
        drawing.pango_layout_set_alignment(layout, style.anchor < 1 ? PANGO_ALIGN_CENTER
                                                                    : PANGO_ALIGN_RIGHT);
    if (style.most_lines > 0) {
        drawing.pango_layout_set_height(layout, -style.most_lines);
        drawing.pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

struct extent lettering_draw(cairo_t *cairo, struct lettering style, const char *text, double x,
                             double y)
{
    PangoLayout *layout = lay_out(style, text);
    PangoRectangle box;
    drawing.pango_layout_get_extents(layout, NULL, &box);
    struct extent extent = {drawing.pango_units_to_double(box.width),
                            drawing.pango_units_to_double(box.height)};
    if (cairo) {
        double left = drawing.pango_units_to_double(box.x); /* of the text within the layout */
        drawing.cairo_move_to(cairo, x - left - style.anchor * extent.width, y);
        drawing.pango_cairo_show_layout(cairo, layout);
        drawing.cairo_new_path(cairo);
    }
    drawing.g_object_unref(layout);
    return extent;
}

struct extent lettering_measure(struct lettering style, const char *text)
{
    return lettering_draw(NULL, style, text, 0, 0);
}

bool lettering_has_glyphs(const char *text)
{
    struct buffer visible = {0};
    add_visible(&visible, text);
    PangoLayout *layout = create_layout((struct lettering){.size = 10});
    bool lacks = lacks_glyphs(layout, buffer_text(&visible), visible.length);
    drawing.g_object_unref(layout);
    buffer_free(&visible);
    return !lacks;
}

bool lettering_start(struct error *error)
{
    if (!drawing_library_load(error))
        return false;
    /* Fontconfig's fonts everywhere. The default on macOS is Core Text, which a forked child may
     * not use. */
    PangoFontMap *fonts = drawing.pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT);
    if (fonts) {
        drawing.pango_cairo_font_map_set_default((PangoCairoFontMap *)fonts);
        drawing.g_object_unref(fonts);
    }
    /* With no font, Pango goes on with sizes that mean nothing. */
    return lettering_has_glyphs("0") ||
           error_set(
               error, STATUS_FAILED,
               "no font is installed; install one (on Debian, the package fonts-dejavu-core)");
}
