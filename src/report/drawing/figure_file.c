#include "report/drawing/figure_file.h"

#include "base/spelling.h"
#include "report/drawing/drawing_library.h"
#include "report/drawing/figure_drawing.h"
#include "report/drawing/lettering.h"

/* In points: with its margins, a figure is as wide as the text on a page of A4 or Letter. */
static const double figure_width = 440, margin = 8;
/* 216 to the inch, which prints well. */
static const double pixels_per_point = 3;
/* Cairo's limit on the side of an image. */
static const double most_pixels = 32767;

bool picture_format_of(const char *path, enum picture_format *format)
{
    static const char *const extensions[] = {
        [PICTURE_SVG] = ".svg", [PICTURE_PNG] = ".png", [PICTURE_PDF] = ".pdf"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (text_ends_with(path, extensions[i])) {
            *format = (enum picture_format)i;
            return true;
        }
    }
    return false;
}

static cairo_status_t add_bytes(void *buffer, const unsigned char *bytes, unsigned length)
{
    buffer_add_bytes(buffer, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static double height_of(const struct figure *figure)
{
    return figure_natural_height(figure, figure_width) + 2 * margin;
}

static cairo_surface_t *create_surface(enum picture_format format, double height,
                                       struct buffer *bytes)
{
    double width = figure_width + 2 * margin;
    if (format == PICTURE_PDF)
        return drawing.cairo_pdf_surface_create_for_stream(add_bytes, bytes, width, height);
    if (format == PICTURE_SVG) {
        cairo_surface_t *surface =
            drawing.cairo_svg_surface_create_for_stream(add_bytes, bytes, width, height);
        drawing.cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
        return surface;
    }
    cairo_surface_t *surface = drawing.cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)(pixels_per_point * width), (int)(pixels_per_point * height));
    drawing.cairo_surface_set_device_scale(surface, pixels_per_point, pixels_per_point);
    return surface;
}

static cairo_status_t draw_all(cairo_surface_t *surface, struct figure_list figures, bool paged)
{
    cairo_t *cairo = drawing.cairo_create(surface);
    if (!paged) {
        drawing.cairo_set_source_rgb(cairo, 1, 1, 1);
        drawing.cairo_paint(cairo);
    }
    drawing.cairo_translate(cairo, margin, margin);
    for (size_t i = 0; i < figures.count; i++) {
        double height = height_of(figures.items[i]);
        if (paged)
            drawing.cairo_pdf_surface_set_size(surface, figure_width + 2 * margin, height);
        figure_draw(cairo, figures.items[i], figure_width, height - 2 * margin);
        if (paged)
            drawing.cairo_show_page(cairo);
        else
            drawing.cairo_translate(cairo, 0, height);
    }
    cairo_status_t status = drawing.cairo_status(cairo);
    drawing.cairo_destroy(cairo);
    return status;
}

static void check_glyphs(const char *text, struct lines *notes)
{
    if (text && !lettering_has_glyphs(text))
        lines_note(notes, "no %s has every character of '%s'; boxes stand for the rest",
                   lettering_font_words(), text);
}

static void check_texts(const struct figure *figure, struct lines *notes)
{
    check_glyphs(figure->title, notes);
    check_glyphs(figure->x.title, notes);
    for (int i = 0; i < figure->panel_count; i++)
        check_glyphs(figure->panels[i].y.title, notes);
    for (size_t i = 0; i < figure->legend_count; i++)
        check_glyphs(figure->legend[i].text, notes);
}

bool figure_file_render(struct figure_list figures, enum picture_format format,
                        struct buffer *bytes, struct lines *notes, struct error *error)
{
    if (!lettering_start(error))
        return false;
    double height = 0;
    for (size_t i = 0; i < figures.count; i++) {
        height += height_of(figures.items[i]);
        check_texts(figures.items[i], notes);
    }
    if (format == PICTURE_PNG && pixels_per_point * height > most_pixels)
        return error_set(error, STATUS_USAGE,
                         "%zu figures are too tall for one PNG; write a PDF, or ask for fewer",
                         figures.count);
    cairo_surface_t *surface = create_surface(format, height, bytes);
    cairo_status_t status = draw_all(surface, figures, format == PICTURE_PDF);
    if (!status && format == PICTURE_PNG)
        status = drawing.cairo_surface_write_to_png_stream(surface, add_bytes, bytes);
    drawing.cairo_surface_finish(surface);
    if (!status)
        status = drawing.cairo_surface_status(surface);
    drawing.cairo_surface_destroy(surface);
    if (status)
        return error_set(error, STATUS_FAILED, "cannot draw the figure: %s",
                         drawing.cairo_status_to_string(status));
    return true;
}
