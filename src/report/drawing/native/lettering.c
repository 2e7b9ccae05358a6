#include "report/drawing/lettering.h"

#include <pango/pangocairo.h>

#include "base/text.h"
#include "report/drawing/drawing_library.h"
#include "report/drawing/lettering_rules.h"
#include "system/library.h"

/* Newer versions of GLib have a macro of this name too. */
#undef g_free

/* clang-format off */
#define PANGO_FUNCTIONS(X) \
    X(g_free) X(g_object_unref) X(pango_attr_font_features_new) X(pango_attr_insert_hyphens_new) \
    X(pango_attr_list_insert) X(pango_attr_list_new) X(pango_attr_list_splice) \
    X(pango_attr_list_unref) X(pango_cairo_context_set_font_options) \
    X(pango_cairo_context_set_resolution) X(pango_cairo_font_map_get_default) \
    X(pango_cairo_font_map_new_for_font_type) X(pango_cairo_font_map_set_default) \
    X(pango_cairo_show_layout) X(pango_context_set_round_glyph_positions) \
    X(pango_font_description_free) X(pango_font_description_new) \
    X(pango_font_description_set_family) X(pango_font_description_set_size) \
    X(pango_font_description_set_style) X(pango_font_description_set_weight) \
    X(pango_font_map_create_context) X(pango_layout_get_attributes) X(pango_layout_get_extents) \
    X(pango_layout_get_text) X(pango_layout_get_unknown_glyphs_count) X(pango_layout_new) \
    X(pango_layout_set_alignment) X(pango_layout_set_attributes) X(pango_layout_set_auto_dir) \
    X(pango_layout_set_ellipsize) X(pango_layout_set_font_description) X(pango_layout_set_height) \
    X(pango_layout_set_text) X(pango_layout_set_width) X(pango_layout_set_wrap) \
    X(pango_parse_markup) X(pango_units_from_double) X(pango_units_to_double)
/* clang-format on */

/* Filled in by lettering_start. */
static struct {
    PANGO_FUNCTIONS(DRAWING_MEMBER)
} pango;

enum { POINTS_PER_INCH = 72 };

static PangoLayout *create_layout(struct lettering style)
{
    PangoContext *context =
        pango.pango_font_map_create_context(pango.pango_cairo_font_map_get_default());
    cairo_font_options_t *options = lettering_font_options();
    pango.pango_cairo_context_set_font_options(context, options);
    drawing.cairo_font_options_destroy(options);
    pango.pango_cairo_context_set_resolution(context, POINTS_PER_INCH);
    pango.pango_context_set_round_glyph_positions(context, FALSE);
    PangoLayout *layout = pango.pango_layout_new(context);
    pango.g_object_unref(context);

    PangoFontDescription *font = pango.pango_font_description_new();
    pango.pango_font_description_set_family(font, "DejaVu Sans,sans-serif");
    pango.pango_font_description_set_size(font, pango.pango_units_from_double(style.size));
    pango.pango_font_description_set_weight(font,
                                            style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango.pango_font_description_set_style(font,
                                           style.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
    pango.pango_layout_set_font_description(layout, font);
    pango.pango_font_description_free(font);

    /* A ligature would be found by no search of a PDF's text. */
    PangoAttrList *attributes = pango.pango_attr_list_new();
    pango.pango_attr_list_insert(attributes, pango.pango_attr_font_features_new("liga 0"));
    pango.pango_attr_list_insert(attributes, pango.pango_attr_insert_hyphens_new(FALSE));
    pango.pango_layout_set_attributes(layout, attributes);
    pango.pango_attr_list_unref(attributes);
    return layout;
}

static bool lacks_glyphs(PangoLayout *layout, const char *text, size_t length)
{
    pango.pango_layout_set_text(layout, text, (int)length);
    return pango.pango_layout_get_unknown_glyphs_count(layout) > 0;
}

static void set_text(PangoLayout *layout, const char *text)
{
    struct buffer visible = {0}, shown = {0};
    lettering_add_visible(&visible, text);
    if (lacks_glyphs(layout, buffer_text(&visible), visible.length)) {
        for (size_t at = 0, next = 0; at < visible.length; at = next) {
            uint32_t code = text_next(visible.data, &next);
            bool lacking = lacks_glyphs(layout, visible.data + at, next - at);
            text_add_code(&shown, lacking ? LETTERING_BOX : code);
        }
        pango.pango_layout_set_text(layout, buffer_text(&shown), -1);
    }
    buffer_free(&visible);
    buffer_free(&shown);
}

/* Markup that does not parse is left to be seen as it is. */
static void apply_markup(PangoLayout *layout)
{
    PangoAttrList *attributes;
    char *text;
    if (!pango.pango_parse_markup(pango.pango_layout_get_text(layout), -1, 0, &attributes, &text,
                                  NULL, NULL))
        return;
    pango.pango_attr_list_splice(attributes, pango.pango_layout_get_attributes(layout), 0, 0);
    /* It is mathematics, which runs from the left whatever script its names are in. */
    pango.pango_layout_set_auto_dir(layout, FALSE);
    pango.pango_layout_set_text(layout, text, -1);
    pango.pango_layout_set_attributes(layout, attributes);
    pango.pango_attr_list_unref(attributes);
    pango.g_free(text);
}

static PangoLayout *lay_out(struct lettering style, const char *text)
{
    PangoLayout *layout = create_layout(style);
    set_text(layout, text);
    if (style.markup)
        apply_markup(layout);
    if (style.width <= 0)
        return layout;
    pango.pango_layout_set_width(layout, pango.pango_units_from_double(style.width));
    pango.pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    if (style.anchor > 0)
        pango.pango_layout_set_alignment(layout,
                                         style.anchor < 1 ? PANGO_ALIGN_CENTER : PANGO_ALIGN_RIGHT);
    if (style.most_lines > 0) {
        pango.pango_layout_set_height(layout, -style.most_lines);
        pango.pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

struct extent lettering_draw(cairo_t *cairo, struct lettering style, const char *text, double x,
                             double y)
{
    PangoLayout *layout = lay_out(style, text);
    PangoRectangle box;
    pango.pango_layout_get_extents(layout, NULL, &box);
    struct extent extent = {pango.pango_units_to_double(box.width),
                            pango.pango_units_to_double(box.height)};
    if (cairo) {
        double left = pango.pango_units_to_double(box.x); /* of the text within the layout */
        drawing.cairo_move_to(cairo, x - left - style.anchor * extent.width, y);
        pango.pango_cairo_show_layout(cairo, layout);
        drawing.cairo_new_path(cairo);
    }
    pango.g_object_unref(layout);
    return extent;
}

struct extent lettering_measure(struct lettering style, const char *text)
{
    return lettering_draw(NULL, style, text, 0, 0);
}

bool lettering_has_glyphs(const char *text)
{
    struct buffer visible = {0};
    lettering_add_visible(&visible, text);
    PangoLayout *layout = create_layout((struct lettering){.size = 10});
    bool lacks = lacks_glyphs(layout, buffer_text(&visible), visible.length);
    pango.g_object_unref(layout);
    buffer_free(&visible);
    return !lacks;
}

/* The library came with cairo, so only one that is too old can fail here. */
static bool find_functions(struct error *error)
{
#define PLACE(name) {#name, &pango.name},
    static const struct library_function functions[] = {PANGO_FUNCTIONS(PLACE)};
    return library_load("pangocairo-1.0", 0, functions, COUNT_OF(functions)) ||
           error_set(error, STATUS_FAILED, "drawing needs Pango 1.44 or later: %s",
                     library_failure());
}

bool lettering_start(struct error *error)
{
    if (!drawing_library_load(error) || !find_functions(error))
        return false;
    /* Fontconfig's fonts everywhere. The default on macOS is Core Text, which a forked child may
     * not use. */
    PangoFontMap *fonts = pango.pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT);
    if (fonts) {
        pango.pango_cairo_font_map_set_default((PangoCairoFontMap *)fonts);
        pango.g_object_unref(fonts);
    }
    /* With no font, Pango goes on with sizes that mean nothing. */
    return lettering_has_glyphs("0") ||
           error_set(
               error, STATUS_FAILED,
               "no font is installed; install one (on Debian, the package fonts-dejavu-core)");
}

const char *lettering_font_words(void)
{
    return "installed font";
}
