/* Cairo's functions. The terminal program loads them when something is first drawn: with Pango they
 * need over thirty shared libraries, and linking those would double the time of every start. */
#ifndef REPORT_DRAWING_DRAWING_LIBRARY_H
#define REPORT_DRAWING_DRAWING_LIBRARY_H

#include <cairo-pdf.h>
#include <cairo-svg.h>

#include "base/error.h"

/* clang-format off */
#define DRAWING_FUNCTIONS(X) \
    X(cairo_arc) X(cairo_close_path) X(cairo_create) X(cairo_destroy) X(cairo_fill) \
    X(cairo_font_options_create) X(cairo_font_options_destroy) X(cairo_font_options_set_antialias) \
    X(cairo_font_options_set_hint_metrics) X(cairo_font_options_set_hint_style) \
    X(cairo_get_target) X(cairo_image_surface_create) X(cairo_line_to) X(cairo_move_to) \
    X(cairo_new_path) X(cairo_new_sub_path) X(cairo_paint) X(cairo_pdf_surface_create_for_stream) \
    X(cairo_pdf_surface_set_metadata) X(cairo_pdf_surface_set_size) X(cairo_rectangle) \
    X(cairo_rel_line_to) X(cairo_restore) X(cairo_rotate) X(cairo_save) X(cairo_scale) \
    X(cairo_set_dash) X(cairo_set_line_cap) X(cairo_set_line_join) X(cairo_set_line_width) \
    X(cairo_set_source_rgb) X(cairo_set_source_rgba) X(cairo_show_page) X(cairo_status) \
    X(cairo_status_to_string) X(cairo_stroke) X(cairo_surface_destroy) X(cairo_surface_finish) \
    X(cairo_surface_set_device_scale) X(cairo_surface_status) X(cairo_surface_write_to_png_stream) \
    X(cairo_svg_surface_create_for_stream) X(cairo_svg_surface_set_document_unit) \
    X(cairo_translate)
/* clang-format on */

/* Each has the type that the library's own header gives it. */
#define DRAWING_MEMBER(name) __typeof__(name) *(name);

struct drawing_library {
    DRAWING_FUNCTIONS(DRAWING_MEMBER)
};

/* Ready once drawing_library_load has succeeded, and never changed again. */
extern struct drawing_library drawing;

bool drawing_library_load(struct error *error);
/* Call before starting a job that draws, which will report any failure. On macOS these libraries
 * bring in the system's frameworks, and a forked child may not load those. */
void drawing_library_preload(void);

#endif
