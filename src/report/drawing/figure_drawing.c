#include "report/drawing/figure_drawing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "report/drawing/drawing_library.h"
#include "report/drawing/figure_layers.h"
#include "report/drawing/figure_pens.h"
#include "report/drawing/lettering.h"

/* All lengths are in points. */
static const double title_size = 11, axis_size = 9, small_size = 8;
static const double gap = 4, tick_length = 3, panel_gap = 12;
static const double sample_length = 24, entry_gap = 14;
static const double per_tick_across = 48, per_tick_upwards = 26, per_tick_letter = 7;

static const struct paint plain = {.role = PAINT_PLAIN}, quiet = {.role = PAINT_QUIET};

/* Here and below, a NULL cairo only measures. Returns the height. */
static double put_words(cairo_t *cairo, struct paint paint, struct lettering style,
                        const char *text, double x, double y)
{
    if (!text || !text[0])
        return 0;
    if (cairo)
        pen_take_for_words(cairo, paint);
    return lettering_draw(cairo, style, text, x, y).height;
}

static double put_heading(cairo_t *cairo, const struct figure *figure, double width)
{
    struct lettering style = {
        .size = title_size, .bold = true, .width = width, .most_lines = 2, .anchor = 0.5};
    double y = put_words(cairo, plain, style, figure_title(figure), width / 2, 0);
    style.size = axis_size;
    style.bold = false;
    return y + put_words(cairo, quiet, style, figure->subtitle, width / 2, y + 1) + 2 * gap;
}

static void draw_sample(cairo_t *cairo, const struct legend_entry *entry, double x, double y)
{
    struct spot middle = {x + sample_length / 2, y};
    if (entry->line) {
        pen_take(cairo, entry->paint);
        drawing.cairo_move_to(cairo, x, y);
        drawing.cairo_rel_line_to(cairo, sample_length, 0);
        drawing.cairo_stroke(cairo);
    }
    if (entry->marked)
        pen_mark_row(cairo, entry->paint, middle);
    pen_mark(cairo, entry->paint, entry->marker, middle);
}

/* The keys in rows, and then the remarks, each on a line of its own. Returns the height. */
static double put_legend(cairo_t *cairo, const struct figure *figure, double left, double top,
                         double width)
{
    struct lettering style = {
        .size = small_size, .width = width - sample_length - gap, .most_lines = 1};
    double row = 1.5 * small_size, x = 0, y = 0;
    for (size_t i = 0; i < figure->legend_count; i++) {
        const struct legend_entry *entry = &figure->legend[i];
        if (legend_entry_is_remark(entry))
            continue;
        struct extent extent = lettering_measure(style, entry->text);
        double length = sample_length + gap + extent.width;
        if (x > 0 && x + length > width) {
            x = 0;
            y += row;
        }
        if (cairo)
            draw_sample(cairo, entry, left + x, top + y + extent.height / 2);
        put_words(cairo, plain, style, entry->text, left + x + sample_length + gap, top + y);
        x += length + entry_gap;
    }
    if (x > 0)
        y += row;
    style = (struct lettering){.size = small_size, .width = width, .most_lines = 3};
    for (size_t i = 0; i < figure->legend_count; i++) {
        if (legend_entry_is_remark(&figure->legend[i]))
            y += put_words(cairo, quiet, style, figure->legend[i].text, left, top + y) + 1;
    }
    return y;
}

/* -2e-06 becomes −2×10⁻⁶, and 1e+06 becomes 10⁶. */
static void add_typeset(struct buffer *out, const char *number)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (*number == '-') {
        buffer_add(out, "−");
        number++;
    }
    size_t length = strcspn(number, "e");
    if (!number[length]) {
        buffer_add(out, number);
        return;
    }
    if (length > 1 || number[0] != '1')
        buffer_format(out, "%.*s×", (int)length, number);
    long exponent = strtol(number + length + 1, NULL, 10);
    buffer_add(out, exponent < 0 ? "10⁻" : "10");
    struct numeral digits = number_count(labs(exponent));
    for (size_t i = 0; i < digits.length; i++)
        buffer_add(out, raised[digits.text[i] - '0']);
}

/* Centred on y. Returns the width. */
static double put_tick_label(cairo_t *cairo, const struct numeral *label, double anchor, double x,
                             double y)
{
    struct lettering style = {.size = small_size, .anchor = anchor};
    struct buffer text = {0};
    add_typeset(&text, label->text);
    struct extent extent = lettering_measure(style, buffer_text(&text));
    if (cairo)
        put_words(cairo, plain, style, buffer_text(&text), x, y - extent.height / 2);
    buffer_free(&text);
    return extent.width;
}

static bool needs_exponents(const struct scale *scale)
{
    const double plain_decades = 3, least_plain = 1e-3, most_plain = 1e6;
    double size = fmax(fabs(scale->low), fabs(scale->high));
    return scale->logarithmic ? size > plain_decades : size < least_plain || size >= most_plain;
}

/* As scale_tick; but an axis that needs powers of ten has them throughout. */
static bool find_tick(const struct scale *scale, int index, double *fraction, struct numeral *label)
{
    const int most_digits = 14;
    if (!scale_tick(scale, index, fraction, label))
        return false;
    double value = strtod(label->text, NULL);
    if (value != 0 && needs_exponents(scale) && !strchr(label->text, 'e')) {
        /* The logarithm of a power of ten may be rounded to just below its whole number. */
        int exponent = (int)floor(log10(fabs(value)) + 1e-15);
        snprintf(label->text, sizeof label->text, "%.*ge%d", most_digits, value / pow(10, exponent),
                 exponent);
    }
    return true;
}

static double widest_label(const struct scale *scale)
{
    struct numeral label;
    double fraction, widest = 0;
    for (int i = 0; find_tick(scale, i, &fraction, &label); i++)
        widest = fmax(widest, put_tick_label(NULL, &label, 0, 0, 0));
    return widest;
}

/* A grid line from a point on an axis, and a tick on its other side. */
static void draw_tick(cairo_t *cairo, struct spot at, double right, double up)
{
    double length = right + up;
    pen_take(cairo, plain);
    drawing.cairo_move_to(cairo, at.across, at.down);
    drawing.cairo_rel_line_to(cairo, -tick_length * right / length, tick_length * up / length);
    drawing.cairo_stroke(cairo);
    drawing.cairo_set_source_rgb(cairo, 0.9, 0.9, 0.9);
    drawing.cairo_set_line_width(cairo, 0.4);
    drawing.cairo_move_to(cairo, at.across, at.down);
    drawing.cairo_rel_line_to(cairo, right, -up);
    drawing.cairo_stroke(cairo);
}

static void draw_axes(cairo_t *cairo, const struct viewport *viewport, bool labelled)
{
    double width = viewport->across - 1, height = viewport->down - 1, fraction;
    struct numeral label;
    for (int i = 0; find_tick(&viewport->y, i, &fraction, &label); i++) {
        draw_tick(cairo, (struct spot){0, (1 - fraction) * height}, width, 0);
        put_tick_label(cairo, &label, 1, -tick_length - gap / 2, (1 - fraction) * height);
    }
    for (int i = 0; find_tick(&viewport->x, i, &fraction, &label); i++) {
        draw_tick(cairo, (struct spot){fraction * width, height}, 0, height);
        if (labelled)
            put_tick_label(cairo, &label, 0.5, fraction * width, height + gap + small_size * 0.7);
    }
    pen_take(cairo, plain);
    drawing.cairo_rectangle(cairo, 0, 0, width, height);
    drawing.cairo_stroke(cairo);
}

static struct lettering axis_style(double length)
{
    return (struct lettering){.size = axis_size, .width = length, .most_lines = 2, .anchor = 0.5};
}

static void draw_upright_title(cairo_t *cairo, const char *title, double left, double height)
{
    drawing.cairo_save(cairo);
    drawing.cairo_translate(cairo, left, height / 2);
    drawing.cairo_rotate(cairo, -M_PI_2);
    put_words(cairo, plain, axis_style(height), title, 0, 0);
    drawing.cairo_restore(cairo);
}

/* Whole decades can leave half the width empty. Two ticks must remain, to read the scale by. */
static struct scale trim_decades(struct scale scale, struct range range)
{
    const double room = 0.2; /* of a decade */
    struct scale trimmed = scale;
    trimmed.low = fmax(scale.low, log10(range.low) - room);
    trimmed.high = fmin(scale.high, log10(range.high) + room);
    bool readable = floor(trimmed.high / scale.tick) > ceil(trimmed.low / scale.tick);
    return readable ? trimmed : scale;
}

static struct scale fit_across(const struct axis *axis, double width)
{
    struct scale scale = scale_fit(axis, (int)(width / per_tick_across));
    if (scale.logarithmic && axis->range.low > 0)
        return trim_decades(scale, axis->range);
    double needed = per_tick_letter * scale_label_width(&scale);
    return needed > per_tick_across ? scale_fit(axis, (int)(width / needed)) : scale;
}

static struct scale fit_upwards(const struct panel *panel, double height)
{
    struct scale scale = scale_fit(&panel->y, (int)fmax(height / per_tick_upwards, 4));
    if (scale.logarithmic || panel->y.ends != AXIS_ROUNDED)
        return scale;
    /* A level line on the frame would be lost in it. Zero is a floor that a curve may rest on. */
    double room = 0.04 * (scale.high - scale.low);
    scale.high = fmax(scale.high, panel->y.range.high + room);
    if (scale.low != 0)
        scale.low = fmin(scale.low, panel->y.range.low - room);
    return scale;
}

/* The panels share one margin, so that their times line up. */
static double left_margin(const struct figure *figure, double panel_height)
{
    double titles = 0, labels = 0;
    for (int i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = &figure->panels[i];
        struct scale y = fit_upwards(panel, panel_height);
        titles =
            fmax(titles, put_words(NULL, plain, axis_style(panel_height), panel->y.title, 0, 0));
        labels = fmax(labels, widest_label(&y));
    }
    return ceil(titles + labels + tick_length + 2 * gap);
}

/* The legend is narrower than the figure by about the margin of the axes. */
static double legend_indent(double width)
{
    return width / 12;
}

/* Of all that is below the lowest panel. */
static double put_footing(cairo_t *cairo, const struct figure *figure, double middle, double top,
                          double width)
{
    double y = 2 * gap + small_size + 1, indent = legend_indent(width);
    y += put_words(cairo, plain, axis_style(width - 3 * indent), figure->x.title, middle, top + y);
    y += 1.5 * gap;
    return y + put_legend(cairo, figure, indent, top + y, width - indent);
}

double figure_natural_height(const struct figure *figure, double width)
{
    double panels = figure->panel_count == 1 ? 0.56 : 0.15 + 0.24 * figure->panel_count;
    return ceil(put_heading(NULL, figure, width) + panels * width +
                put_footing(NULL, figure, 0, 0, width));
}

/* Widens a scale about its middle. */
static void stretch(struct scale *scale, double factor, double tick)
{
    double spare = (factor - 1) * (scale->high - scale->low) / 2;
    *scale = (struct scale){.low = scale->low - spare, .high = scale->high + spare, .tick = tick};
}

static void bring_to_scale(struct viewport *viewport)
{
    double across = (viewport->x.high - viewport->x.low) / (viewport->across - 1);
    double upwards = (viewport->y.high - viewport->y.low) / (viewport->down - 1);
    double tick = across > upwards ? viewport->x.tick : viewport->y.tick;
    stretch(&viewport->x, fmax(upwards / across, 1), tick);
    stretch(&viewport->y, fmax(across / upwards, 1), tick);
}

void figure_draw(cairo_t *cairo, const struct figure *figure, double width, double height)
{
    const double least_side = 20;
    drawing.cairo_save(cairo);
    drawing.cairo_new_path(cairo);
    double top = ceil(put_heading(cairo, figure, width));
    double room = height - top - put_footing(NULL, figure, 0, 0, width) + panel_gap;
    double panel_height = fmax(floor(room / figure->panel_count - panel_gap), least_side);
    double left = left_margin(figure, panel_height);
    struct scale x = fit_across(&figure->x, width - left);
    double panel_width = fmax(floor(width - left - widest_label(&x) / 2 - 1), least_side);
    for (int i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = &figure->panels[i];
        struct viewport viewport = {x, fit_upwards(panel, panel_height), (int)panel_width + 1,
                                    (int)panel_height + 1};
        if (figure->to_scale)
            bring_to_scale(&viewport);
        drawing.cairo_save(cairo);
        drawing.cairo_translate(cairo, left, top);
        draw_upright_title(cairo, panel->y.title, -left, panel_height);
        draw_axes(cairo, &viewport, i + 1 == figure->panel_count);
        figure_layers_draw(cairo, panel, &viewport);
        drawing.cairo_restore(cairo);
        top += panel_height + panel_gap;
    }
    put_footing(cairo, figure, left + panel_width / 2, top - panel_gap, width);
    drawing.cairo_restore(cairo);
}
