#include "report/drawing/figure_layers.h"

#include <math.h>
#include <stdlib.h>

#include "report/drawing/drawing_library.h"
#include "report/drawing/figure_pens.h"
#include "report/drawing/lettering.h"

enum { FIELD_SPACING = 20, MOST_WORDS = 64 };

/* In points. A line along an axis keeps its whole width. */
static const double overhang = 1.5;
static const double field_reach = 5, arrow_head = 3, word_gap = 6, word_size = 8;
/* Coordinates are rounded to this, which is finer than a printer, to keep an SVG short. */
static const double grain = 1.0 / 16;

struct box {
    double left, top, right, bottom;
};

struct painter {
    cairo_t *cairo;
    const struct viewport *viewport;
    struct paint paint;
    struct spot last; /* where the path has come to; NaN before it starts */
    struct box words[MOST_WORDS];
    int word_count;
};

static struct spot snap(struct spot spot)
{
    return (struct spot){round(spot.across / grain) * grain, round(spot.down / grain) * grain};
}

static bool same_spot(struct spot a, struct spot b)
{
    return a.across == b.across && a.down == b.down;
}

static bool is_inside(const struct painter *painter, struct spot spot)
{
    return viewport_clip(painter->viewport, overhang, &spot, &spot);
}

/* Cairo's coordinates wrap around at a few million, so a runaway is cut off here. */
static void add_piece(void *context, struct figure_point start, struct figure_point end)
{
    struct painter *painter = context;
    struct spot from = viewport_spot(painter->viewport, start);
    struct spot to = viewport_spot(painter->viewport, end);
    if (!viewport_clip(painter->viewport, overhang, &from, &to))
        return;
    from = snap(from);
    to = snap(to);
    bool joined = same_spot(from, painter->last);
    if (!joined)
        drawing.cairo_move_to(painter->cairo, from.across, from.down);
    if (!joined || !same_spot(from, to))
        drawing.cairo_line_to(painter->cairo, to.across, to.down);
    painter->last = to;
}

static void mark_row(void *context, struct figure_point at)
{
    const struct painter *painter = context;
    struct spot spot = viewport_spot(painter->viewport, at);
    if (is_inside(painter, spot))
        pen_mark_row(painter->cairo, painter->paint, spot);
}

static void draw_series(struct painter *painter, const struct figure_series *series)
{
    series_walk(series, painter->viewport, add_piece, painter);
    drawing.cairo_stroke(painter->cairo);
    series_walk_marks(series, mark_row, painter);
}

/* One to a square point at most, since more would only make the file longer. */
static void draw_specks(const struct painter *painter, const struct figure_series *series)
{
    const struct viewport *viewport = painter->viewport;
    size_t across = (size_t)viewport->across;
    bool *taken = memory_alloc(across * (size_t)viewport->down, sizeof *taken);
    pen_take_for_specks(painter->cairo, painter->paint);
    for (size_t i = 0; i < series->point_count; i++) {
        struct spot spot = snap(viewport_spot(viewport, series->points[i]));
        if (!viewport_clip(viewport, 0, &spot, &spot))
            continue;
        bool *square = &taken[(size_t)spot.down * across + (size_t)spot.across];
        if (!*square) {
            drawing.cairo_move_to(painter->cairo, spot.across, spot.down);
            drawing.cairo_close_path(painter->cairo);
        }
        *square = true;
    }
    drawing.cairo_stroke(painter->cairo);
    free(taken);
}

static void draw_observations(const struct painter *painter, const struct figure_series *series)
{
    for (size_t i = 0; i < series->point_count; i++) {
        struct spot spot = viewport_spot(painter->viewport, series->points[i]);
        if (is_inside(painter, spot))
            pen_mark(painter->cairo, painter->paint, MARKER_OBSERVATION, spot);
    }
}

/* The spots come in the order of a scan, so they are left as dots. */
static void add_nullcline_dot(void *context, enum nullcline which, struct spot spot)
{
    const struct painter *painter = context;
    if ((int)which != painter->paint.index || !is_inside(painter, spot))
        return;
    spot = snap(spot);
    drawing.cairo_move_to(painter->cairo, spot.across, spot.down);
    drawing.cairo_close_path(painter->cairo);
}

static void draw_nullclines(struct painter *painter, const struct vector_field *field)
{
    /* The dots of the first run together into a line, as its pen draws in the legend. */
    static const int spacings[NULLCLINE_COUNT] = {1, 3};
    struct field_probe *probe = field_probe_create(field, painter->viewport);
    for (int which = 0; which < NULLCLINE_COUNT; which++) {
        painter->paint = (struct paint){PAINT_NULLCLINE, which};
        pen_take(painter->cairo, painter->paint);
        drawing.cairo_set_dash(painter->cairo, NULL, 0, 0);
        field_probe_nullclines(probe, spacings[which], add_nullcline_dot, painter);
        drawing.cairo_stroke(painter->cairo);
    }
    field_probe_free(probe);
}

static void add_direction(cairo_t *cairo, struct spot middle, double angle, bool headed)
{
    double right = field_reach * cos(angle), down = field_reach * sin(angle);
    struct spot tip = {middle.across + right, middle.down + down};
    drawing.cairo_move_to(cairo, middle.across - right, middle.down - down);
    drawing.cairo_line_to(cairo, tip.across, tip.down);
    for (int side = -1; headed && side <= 1; side += 2) {
        double barb = angle + side * M_PI / 7;
        drawing.cairo_move_to(cairo, tip.across, tip.down);
        drawing.cairo_rel_line_to(cairo, -arrow_head * cos(barb), -arrow_head * sin(barb));
    }
}

static void draw_directions(const struct painter *painter, const struct layer *layer)
{
    const struct viewport *viewport = painter->viewport;
    struct field_probe *probe = field_probe_create(&layer->field, viewport);
    int columns = viewport->across / FIELD_SPACING, rows = viewport->down / FIELD_SPACING;
    for (int i = 0; i < rows * columns; i++) {
        int row = i / columns, column = i % columns;
        struct spot spot = {(column + 0.5) * viewport->across / columns,
                            (row + 0.5) * viewport->down / rows};
        struct velocity velocity = field_probe_velocity(probe, spot);
        double right = velocity.right * viewport->across, up = velocity.up * viewport->down;
        if (isfinite(right) && isfinite(up) && (right != 0 || up != 0))
            add_direction(painter->cairo, spot, atan2(-up, right), layer->kind == LAYER_ARROWS);
    }
    drawing.cairo_stroke(painter->cairo);
    field_probe_free(probe);
}

static bool is_free(const struct painter *painter, struct box box)
{
    if (box.left < 0 || box.top < 0 || box.right > painter->viewport->across ||
        box.bottom > painter->viewport->down)
        return false;
    for (int i = 0; i < painter->word_count; i++) {
        struct box word = painter->words[i];
        if (box.left < word.right && word.left < box.right && box.top < word.bottom &&
            word.top < box.bottom)
            return false;
    }
    return true;
}

/* In the first place near the spot that is free of other words, on a patch of white. */
static void draw_word(struct painter *painter, const struct mark *mark, struct spot spot)
{
    /* Right and down, in steps that clear the spot. The first is the spot itself. */
    static const int places[][2] = {{0, 0},  {1, 0},   {-1, 0}, {0, -1}, {0, 1},
                                    {1, -1}, {-1, -1}, {1, 1},  {-1, 1}};
    struct lettering style = {.size = word_size,
                              .bold = mark->on_curve,
                              .width = painter->viewport->across / 3.0,
                              .most_lines = 1};
    struct extent extent = lettering_measure(style, mark->label);
    double half_width = extent.width / 2 + 1, half_height = extent.height / 2;
    for (size_t i = mark->on_curve ? 0 : 1; i < COUNT_OF(places); i++) {
        double x = spot.across + places[i][0] * (half_width + word_gap);
        double y = spot.down + places[i][1] * (half_height + word_gap / 2);
        struct box box = {x - half_width, y - half_height, x + half_width, y + half_height};
        if (painter->word_count == MOST_WORDS || !is_free(painter, box))
            continue;
        painter->words[painter->word_count++] = box;
        drawing.cairo_set_source_rgba(painter->cairo, 1, 1, 1, mark->on_curve ? 1 : 0.7);
        drawing.cairo_rectangle(painter->cairo, box.left, box.top, 2 * half_width, extent.height);
        drawing.cairo_fill(painter->cairo);
        pen_take_for_words(painter->cairo, painter->paint);
        lettering_draw(painter->cairo, style, mark->label, box.left + 1, box.top);
        return;
    }
}

static void draw_mark(struct painter *painter, const struct mark *mark)
{
    struct spot spot = viewport_spot(painter->viewport, mark->at);
    if (mark->at_right_edge)
        spot.across = painter->viewport->across - 1;
    if (!is_inside(painter, spot))
        return;
    pen_mark(painter->cairo, painter->paint, mark->marker, spot);
    if (mark->label && !mark->spare)
        draw_word(painter, mark, spot);
}

static void draw_layer(struct painter *painter, const struct layer *layer)
{
    const struct scale *y = &painter->viewport->y;
    painter->paint = layer->paint;
    painter->last = (struct spot){NAN, NAN};
    pen_take(painter->cairo, layer->paint);
    switch (layer->kind) {
    case LAYER_SERIES:
        draw_series(painter, &layer->series);
        break;
    case LAYER_POINTS:
        if (layer->series.marked)
            draw_observations(painter, &layer->series);
        else
            draw_specks(painter, &layer->series);
        break;
    case LAYER_MARK:
        draw_mark(painter, &layer->mark);
        break;
    case LAYER_RULE:
        add_piece(painter, (struct figure_point){layer->rule_x, scale_value(y, 0)},
                  (struct figure_point){layer->rule_x, scale_value(y, 1)});
        drawing.cairo_stroke(painter->cairo);
        break;
    case LAYER_NULLCLINES:
        draw_nullclines(painter, &layer->field);
        break;
    case LAYER_ARROWS:
    case LAYER_SLOPES:
        draw_directions(painter, layer);
        break;
    }
}

/* Arrows and specks come late in the list for a terminal's sake. On paper they belong behind. */
static bool is_backdrop(const struct layer *layer)
{
    return layer->kind == LAYER_ARROWS || (layer->kind == LAYER_POINTS && !layer->series.marked);
}

void figure_layers_draw(cairo_t *cairo, const struct panel *panel, const struct viewport *viewport)
{
    struct painter painter = {.cairo = cairo, .viewport = viewport};
    for (size_t i = 0; i < panel->layer_count; i++) {
        if (is_backdrop(&panel->layers[i]))
            draw_layer(&painter, &panel->layers[i]);
    }
    for (size_t i = 0; i < panel->layer_count; i++) {
        if (!is_backdrop(&panel->layers[i]))
            draw_layer(&painter, &panel->layers[i]);
    }
}
