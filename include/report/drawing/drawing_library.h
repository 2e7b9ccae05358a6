/* Cairo and Pango, loaded when something is first drawn. With what they need they are over thirty
 * shared libraries, and linking them would double the time of every start. */
#ifndef REPORT_DRAWING_DRAWING_LIBRARY_H
#define REPORT_DRAWING_DRAWING_LIBRARY_H

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <pango/pangocairo.h>

#include "base/error.h"

/* Newer versions of GLib have a macro of this name too. */
#undef g_free

/* clang-format off */
#define DRAWING_FUNCTIONS(X) \
    X(cairo_arc) X(cairo_close_path) X(cairo_create) X(cairo_destroy) X(cairo_fill) \
    X(cairo_font_options_create) X(cairo_font_options_destroy) \
    X(cairo_font_options_set_antialias) X(cairo_font_options_set_hint_metrics) \
    X(cairo_font_options_set_hint_style) X(cairo_get_target) X(cairo_image_surface_create) \
    X(cairo_line_to) X(cairo_move_to) X(cairo_new_path) X(cairo_new_sub_path) X(cairo_paint) \
    X(cairo_pdf_surface_create_for_stream) X(cairo_pdf_surface_set_metadata) \
    X(cairo_pdf_surface_set_size) X(cairo_rectangle) X(cairo_rel_line_to) X(cairo_restore) \
    X(cairo_rotate) X(cairo_save) X(cairo_scale) X(cairo_set_dash) X(cairo_set_line_cap) \
    X(cairo_set_line_join) X(cairo_set_line_width) X(cairo_set_source_rgb) \
    X(cairo_set_source_rgba) X(cairo_show_page) X(cairo_status) X(cairo_status_to_string) \
    X(cairo_stroke) X(cairo_surface_destroy) X(cairo_surface_finish) \
    X(cairo_surface_set_device_scale) X(cairo_surface_status) \
    X(cairo_surface_write_to_png_stream) X(cairo_svg_surface_create_for_stream) \
    X(cairo_svg_surface_set_document_unit) X(cairo_translate) X(g_free) X(g_object_unref) \
    X(pango_attr_font_features_new) X(pango_attr_insert_hyphens_new) X(pango_attr_list_insert) \
    X(pango_attr_list_new) X(pango_attr_list_splice) X(pango_attr_list_unref) \
    X(pango_cairo_context_set_font_options) X(pango_cairo_context_set_resolution) \
    X(pango_cairo_font_map_get_default) X(pango_cairo_font_map_new_for_font_type) \
    X(pango_cairo_font_map_set_default) X(pango_cairo_show_layout) \
    X(pango_context_set_round_glyph_positions) X(pango_font_description_free) \
    X(pango_font_description_new) X(pango_font_description_set_family) \
    X(pango_font_description_set_size) X(pango_font_description_set_style) \
    X(pango_font_description_set_weight) X(pango_font_map_create_context) \
    X(pango_layout_get_attributes) X(pango_layout_get_extents) \
    X(pango_layout_get_text) X(pango_layout_get_unknown_glyphs_count) X(pango_layout_new) \
    X(pango_layout_set_alignment) X(pango_layout_set_attributes) X(pango_layout_set_auto_dir) \
    X(pango_layout_set_ellipsize) X(pango_layout_set_font_description) \
    X(pango_layout_set_height) X(pango_layout_set_text) X(pango_layout_set_width) \
    X(pango_layout_set_wrap) X(pango_parse_markup) X(pango_units_from_double) \
    X(pango_units_to_double)
/* clang-format on */

/* Each has the type that the library's own header gives it. */
struct drawing_library {
#define DRAWING_MEMBER(name) __typeof__(name) *(name);
    DRAWING_FUNCTIONS(DRAWING_MEMBER)
#undef DRAWING_MEMBER
};

/* Filled in once by drawing_library_load, which must have succeeded, and never changed again. */
extern struct drawing_library drawing;

bool drawing_library_load(struct error *error);
/* Call before starting a job that draws, which will report any failure. On macOS these libraries
 * bring in the system's frameworks, and a forked child may not load those. */
void drawing_library_preload(void);

#endif
