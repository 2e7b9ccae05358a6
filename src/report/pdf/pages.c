#include "report/pdf/pages.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "report/drawing/drawing_library.h"
#include "report/drawing/figure_drawing.h"
#include "system/file.h"

enum { PAPER_WIDTH = 595, PAPER_HEIGHT = 842, TOP_MARGIN = 54, TEXT_HEIGHT = 724, FOOT_GAP = 18 };
/* A paragraph is never split, so it must fit on a page. */
enum { MOST_LINES = 40, MOST_HEADING_LINES = 4, MOST_TITLE_BYTES = 200 };
enum { CAPTION_HEIGHT = 26, FIGURE_GAP = 4, BAR_INDENT = 9 };

/* Figures are drawn this much smaller, so that their lettering is no larger than the text's. */
static const double figure_scale = 0.8;
/* Of its natural height: a figure of one panel is made wide, for a table to fit below it. */
static const double flattening = 0.76;
/* Of that height: a figure is squeezed so far, rather than leave the foot of a page empty. */
static const double least_fraction = 0.72;

static const struct {
    double size;
    double above, below;
    double kept; /* room for what must follow it on the same page */
} roles[] = {
    [TEXT_TITLE] = {19, 0, 4, 0},     [TEXT_SECTION] = {13, 14, 5, 70},
    [TEXT_HEADING] = {9.5, 6, 3, 34}, [TEXT_BODY] = {9, 1, 3, 0},
    [TEXT_SMALL] = {8, 1, 4, 0},
};

static cairo_status_t write_bytes(void *context, const unsigned char *bytes, unsigned length)
{
    struct pages *pages = context;
    if (!pages->failure && !file_send(pages->descriptor, bytes, length))
        pages->failure = errno ? errno : EIO;
    return pages->failure ? CAIRO_STATUS_WRITE_ERROR : CAIRO_STATUS_SUCCESS;
}

void pages_open(struct pages *pages, int descriptor, const char *title)
{
    struct buffer shown = {0};
    text_add_visible(&shown, title, text_whole_prefix(title, MOST_TITLE_BYTES));
    *pages = (struct pages){
        .descriptor = descriptor, .number = 1, .title = memory_text(buffer_text(&shown))};
    buffer_free(&shown);
    cairo_surface_t *surface =
        drawing.cairo_pdf_surface_create_for_stream(write_bytes, pages, PAPER_WIDTH, PAPER_HEIGHT);
    drawing.cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR,
                                           "eulertab " EULERTAB_VERSION);
    pages->cairo = drawing.cairo_create(surface);
    drawing.cairo_surface_destroy(surface);
    drawing.cairo_translate(pages->cairo, (PAPER_WIDTH - PAGES_WIDTH) / 2.0, TOP_MARGIN);
}

static void end_page(struct pages *pages)
{
    struct lettering style = pages_style(TEXT_SMALL);
    style.width = 0.8 * PAGES_WIDTH;
    style.most_lines = 1;
    drawing.cairo_save(pages->cairo);
    drawing.cairo_set_source_rgb(pages->cairo, 0.35, 0.35, 0.35);
    lettering_draw(pages->cairo, style, pages->title, 0, TEXT_HEIGHT + FOOT_GAP);
    style.anchor = 1;
    lettering_draw(pages->cairo, style, number_count(pages->number++).text, PAGES_WIDTH,
                   TEXT_HEIGHT + FOOT_GAP);
    drawing.cairo_restore(pages->cairo);
    drawing.cairo_show_page(pages->cairo);
    pages->y = 0;
}

bool pages_close(struct pages *pages, struct error *error)
{
    end_page(pages);
    cairo_status_t status = drawing.cairo_status(pages->cairo);
    cairo_surface_t *surface = drawing.cairo_get_target(pages->cairo);
    drawing.cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = drawing.cairo_surface_status(surface);
    drawing.cairo_destroy(pages->cairo);
    free(pages->title);
    if (pages->failure || status != CAIRO_STATUS_SUCCESS)
        return error_set(error, STATUS_FAILED, "%s",
                         pages->failure ? strerror(pages->failure)
                                        : drawing.cairo_status_to_string(status));
    return true;
}

bool pages_reserve(struct pages *pages, double height)
{
    if (pages->y == 0 || pages->y + height <= TEXT_HEIGHT)
        return false;
    end_page(pages);
    return true;
}

struct lettering pages_style(enum text_role role)
{
    bool is_heading = role <= TEXT_HEADING;
    return (struct lettering){.size = roles[role].size,
                              .bold = is_heading,
                              .width = PAGES_WIDTH,
                              .most_lines = is_heading ? MOST_HEADING_LINES : MOST_LINES};
}

/* Returns its height. */
static double add_paragraph(struct pages *pages, enum text_role role, double indent,
                            const char *text)
{
    struct lettering style = pages_style(role);
    style.width -= indent;
    double height = lettering_measure(style, text).height;
    pages->lacks_glyphs |= !lettering_has_glyphs(text);
    pages_reserve(pages, roles[role].above + height + roles[role].kept);
    if (pages->y > 0)
        pages->y += roles[role].above;
    lettering_draw(pages->cairo, style, text, indent, pages->y);
    pages->y += height + roles[role].below;
    return height;
}

void pages_say(struct pages *pages, enum text_role role, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    add_paragraph(pages, role, 0, buffer_text(&text));
    buffer_free(&text);
}

void pages_point_out(struct pages *pages, const char *lead, const char *text)
{
    struct buffer line = {0};
    size_t length = strlen(text);
    buffer_format(&line, "%s: %s%s", lead, text, length && text[length - 1] == '.' ? "" : ".");
    double height = add_paragraph(pages, TEXT_BODY, BAR_INDENT, buffer_text(&line));
    drawing.cairo_rectangle(pages->cairo, 0, pages->y - roles[TEXT_BODY].below - height, 2.5,
                            height);
    drawing.cairo_fill(pages->cairo);
    pages->y += 2;
    buffer_free(&line);
}

void pages_rule(struct pages *pages, double width)
{
    drawing.cairo_rectangle(pages->cairo, 0, pages->y, width, 0.5);
    drawing.cairo_fill(pages->cairo);
    pages->y += 2.5;
}

static double wanted_height(const struct figure *figure)
{
    double height = figure_scale * figure_natural_height(figure, PAGES_WIDTH / figure_scale);
    return fmin(figure->panel_count == 1 ? height * flattening : height, 0.75 * TEXT_HEIGHT);
}

double pages_figure_height(const struct figure *figure)
{
    return least_fraction * wanted_height(figure) + CAPTION_HEIGHT;
}

void pages_add_figure(struct pages *pages, const struct figure *figure, const char *caption)
{
    pages_reserve(pages, pages_figure_height(figure));
    double height = fmin(wanted_height(figure), TEXT_HEIGHT - pages->y - CAPTION_HEIGHT);
    pages->y += FIGURE_GAP;
    drawing.cairo_save(pages->cairo);
    drawing.cairo_translate(pages->cairo, 0, pages->y);
    drawing.cairo_scale(pages->cairo, figure_scale, figure_scale);
    figure_draw(pages->cairo, figure, PAGES_WIDTH / figure_scale, height / figure_scale);
    drawing.cairo_restore(pages->cairo);
    pages->y += height;
    pages_say(pages, TEXT_SMALL, "Figure %d. %s", ++pages->figure_count, caption);
    pages->y += FIGURE_GAP;
}
