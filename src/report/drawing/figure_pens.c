#include "report/drawing/figure_pens.h"

#include <math.h>

#include "report/drawing/drawing_library.h"

struct dashes {
    int count;
    double lengths[4];
};

/* Okabe and Ito's colours for colour-blind readers, without the yellow, which is lost on white.
 * There are seven of them and five dashes, so 35 curves all differ. */
static const unsigned colours[] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7,
                                   0xE69F00, 0x56B4E9, 0x000000};
static const struct dashes curve_dashes[] = {
    {0, {0}}, {2, {5, 3}}, {4, {6, 2.8, 0.3, 2.8}}, {2, {0.5, 2.6}}, {2, {10, 3.5}}};
static const struct dashes nullcline_dashes[NULLCLINE_COUNT] = {{2, {0, 1}}, {2, {0, 3}}};

static const double marker_radius = 2.3;

static unsigned colour_of(struct paint paint)
{
    switch (paint.role) {
    case PAINT_CURVE:
        return colours[(size_t)paint.index % COUNT_OF(colours)];
    case PAINT_NULLCLINE:
        return paint.index == NULLCLINE_OF_X ? 0x882255 : 0x44601A;
    case PAINT_TRUTH:
        return 0xBBBBBB;
    case PAINT_QUIET:
        return 0xA0A0A0;
    case PAINT_PLAIN:
    case PAINT_STRONG:
        break;
    }
    return 0x222222;
}

static void set_colour(cairo_t *cairo, unsigned colour)
{
    drawing.cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 0xFF) / 255.0,
                                 (colour & 0xFF) / 255.0);
}

void pen_take(cairo_t *cairo, struct paint paint)
{
    struct dashes dashes = {0};
    double width = 0.6;
    if (paint.role == PAINT_CURVE) {
        dashes = curve_dashes[(size_t)paint.index % COUNT_OF(curve_dashes)];
        width = 1.3;
    } else if (paint.role == PAINT_NULLCLINE) {
        dashes = nullcline_dashes[paint.index];
        width = 1.1;
    } else if (paint.role == PAINT_TRUTH) {
        width = 2.8; /* so that it shows on both sides of a run that follows it */
    }
    set_colour(cairo, colour_of(paint));
    drawing.cairo_set_line_width(cairo, width);
    drawing.cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    drawing.cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    drawing.cairo_set_dash(cairo, dashes.lengths, dashes.count, 0);
}

void pen_take_for_words(cairo_t *cairo, struct paint paint)
{
    bool pale = paint.role == PAINT_QUIET || paint.role == PAINT_TRUTH;
    set_colour(cairo, pale ? 0x555555 : colour_of(paint));
}

/* `turn` is the angle of a corner, clockwise from straight up. */
static void add_polygon(cairo_t *cairo, struct spot at, double radius, int corners, double turn)
{
    drawing.cairo_new_sub_path(cairo);
    for (int i = 0; i < corners; i++) {
        double angle = turn + 2 * M_PI * i / corners;
        drawing.cairo_line_to(cairo, at.across + radius * sin(angle),
                              at.down - radius * cos(angle));
    }
    drawing.cairo_close_path(cairo);
}

static void add_circle(cairo_t *cairo, struct spot at, double radius)
{
    drawing.cairo_new_sub_path(cairo);
    drawing.cairo_arc(cairo, at.across, at.down, radius, 0, 2 * M_PI);
}

static void add_shape(cairo_t *cairo, struct paint paint, struct spot at, double radius)
{
    /* A circle, a square, a triangle, a diamond, and a triangle on its point. */
    static const struct {
        int corners;
        double turn;
    } shapes[] = {{0, 0}, {4, M_PI_4}, {3, 0}, {4, 0}, {3, M_PI}};
    size_t shape = (size_t)paint.index % COUNT_OF(shapes);
    if (shapes[shape].corners)
        add_polygon(cairo, at, 1.3 * radius, shapes[shape].corners, shapes[shape].turn);
    else
        add_circle(cairo, at, radius);
}

void pen_mark_row(cairo_t *cairo, struct paint paint, struct spot at)
{
    add_shape(cairo, paint, at, marker_radius);
    set_colour(cairo, colour_of(paint));
    drawing.cairo_fill(cairo);
}

void pen_take_for_specks(cairo_t *cairo, struct paint paint)
{
    /* Halfway to white, so that the curve stands out from them in grey too. */
    set_colour(cairo, ((colour_of(paint) & 0xFEFEFE) >> 1) + 0x808080);
    drawing.cairo_set_line_width(cairo, 2);
    drawing.cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    drawing.cairo_set_dash(cairo, NULL, 0, 0);
}

void pen_mark(cairo_t *cairo, struct paint paint, enum marker marker, struct spot at)
{
    if (marker == MARKER_CURSOR) {
        add_circle(cairo, at, 1.3 * marker_radius);
        set_colour(cairo, colour_of(paint));
        drawing.cairo_fill(cairo);
    } else if (marker == MARKER_EQUILIBRIUM) {
        add_polygon(cairo, at, 2 * marker_radius, 4, 0);
        pen_take(cairo, paint);
        drawing.cairo_set_line_width(cairo, 0.9);
        drawing.cairo_stroke(cairo);
    } else if (marker == MARKER_OBSERVATION) {
        /* Hollow, and larger than the solid marker of a row, which may lie inside it. */
        add_shape(cairo, paint, at, 1.3 * marker_radius);
        drawing.cairo_close_path(cairo);
        pen_take(cairo, paint);
        drawing.cairo_set_dash(cairo, NULL, 0, 0);
        drawing.cairo_set_line_width(cairo, 0.9);
        drawing.cairo_stroke(cairo);
    } else if (marker == MARKER_SPECK) {
        pen_take_for_specks(cairo, paint);
        drawing.cairo_move_to(cairo, at.across, at.down);
        drawing.cairo_close_path(cairo);
        drawing.cairo_stroke(cairo);
    }
}
