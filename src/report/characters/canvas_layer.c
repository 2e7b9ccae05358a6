#include "report/characters/canvas_layer.h"

#include <math.h>
#include <string.h>

enum { ARROW_COLUMNS = 6, ARROW_ROWS = 2 };

/* In dots, on each side of its middle. */
static const double slope_reach = 2.4;

struct pen canvas_layer_pen(struct paint paint)
{
    static const char letters[] = "*o+x#%";
    switch (paint.role) {
    case PAINT_CURVE:
        return (struct pen){paint, letters[paint.index % (int)strlen(letters)], 0};
    case PAINT_NULLCLINE:
        return (struct pen){paint, paint.index == NULLCLINE_OF_X ? ':' : ';', 1};
    case PAINT_TRUTH:
        return (struct pen){paint, '.', 1};
    case PAINT_QUIET:
        return (struct pen){paint, ':', 3};
    case PAINT_STRONG:
    case PAINT_PLAIN:
        break;
    }
    return (struct pen){paint, '*', 0};
}

/* None is the letter of a curve, nor the glyph of another marker. */
static const char *observation_glyph(const struct text_device *device, struct paint paint)
{
    static const char *const shapes[] = {"○", "□", "△", "▽", "×", "+"};
    static const char *const letters[] = {"X", "&", "$", "=", "Z", "V"};
    size_t index = (size_t)paint.index % COUNT_OF(shapes);
    return text_device_glyph(device, shapes[index], letters[index]);
}

const char *canvas_layer_glyph(const struct text_device *device, enum marker marker,
                               struct paint paint)
{
    switch (marker) {
    case MARKER_CURSOR:
        return text_device_glyph(device, "●", "@");
    case MARKER_EQUILIBRIUM:
        return text_device_glyph(device, "◇", "E");
    case MARKER_OBSERVATION:
    case MARKER_SPECK:
        return observation_glyph(device, paint);
    case MARKER_NONE:
        break;
    }
    return "";
}

struct stroke {
    struct canvas *canvas;
    struct pen pen;
};

static void draw_piece(void *context, struct figure_point from, struct figure_point to)
{
    const struct stroke *stroke = context;
    const struct viewport *viewport = &stroke->canvas->viewport;
    canvas_line(stroke->canvas, stroke->pen, viewport_spot(viewport, from),
                viewport_spot(viewport, to));
}

static void mark_row(void *context, struct figure_point at)
{
    const struct stroke *stroke = context;
    canvas_mark(stroke->canvas, stroke->pen.paint, at,
                text_device_glyph(stroke->canvas->device, "•", "O"));
}

/* Where there are enough to bury the curve, they keep off it. */
static void draw_points(struct canvas *canvas, const struct layer *layer)
{
    const char *glyph = observation_glyph(canvas->device, layer->paint);
    bool crowded = layer->series.point_count > (size_t)canvas->area.width;
    for (size_t i = 0; i < layer->series.point_count; i++) {
        if (crowded)
            canvas_hint(canvas, layer->paint, layer->series.points[i], glyph);
        else
            canvas_mark(canvas, layer->paint, layer->series.points[i], glyph);
    }
}

static void draw_mark(struct canvas *canvas, struct paint paint, const struct mark *mark)
{
    struct figure_point at = mark->at;
    if (mark->at_right_edge)
        at.x = scale_value(&canvas->viewport.x, 1);
    if (mark->marker != MARKER_NONE)
        canvas_mark(canvas, paint, at, canvas_layer_glyph(canvas->device, mark->marker, paint));
    if (mark->label && mark->on_curve)
        canvas_tag(canvas, paint, at, mark->label);
    else if (mark->label)
        canvas_label(canvas, paint, at, mark->label);
}

static void draw_nullcline_dot(void *canvas, enum nullcline which, struct spot spot)
{
    struct pen pen = canvas_layer_pen((struct paint){PAINT_NULLCLINE, (int)which});
    pen.gap = 0; /* the grid has spaced the dots already */
    canvas_line(canvas, pen, spot, spot);
}

static void draw_nullclines(struct canvas *canvas, const struct vector_field *field)
{
    struct field_probe *probe = field_probe_create(field, &canvas->viewport);
    /* Every other braille dot makes a dotted line. */
    field_probe_nullclines(probe, canvas->device->ascii ? 1 : 2, draw_nullcline_dot, canvas);
    field_probe_free(probe);
}

/* The nearest of `count` directions, counted anticlockwise from the right. */
static long nearest_direction(double angle, int count)
{
    return lround(angle / (2 * M_PI / count) + count) % count;
}

static void draw_arrow(struct canvas *canvas, struct spot spot, double angle)
{
    static const char *const arrows[] = {"→", "↗", "↑", "↖", "←", "↙", "↓", "↘"};
    static const char *const pointers[] = {">", "^", "<", "v"};
    canvas_hint(canvas, (struct paint){.role = PAINT_QUIET},
                viewport_point(&canvas->viewport, spot),
                text_device_glyph(canvas->device, arrows[nearest_direction(angle, 8)],
                                  pointers[nearest_direction(angle, 4)]));
}

static void draw_slope(struct canvas *canvas, struct spot spot, double angle)
{
    struct pen pen = {{.role = PAINT_QUIET}, "-/|\\"[nearest_direction(angle, 8) % 4], 0};
    double reach = canvas->device->ascii ? 0 : slope_reach;
    double right = reach * cos(angle), up = reach * sin(angle);
    canvas_line(canvas, pen, (struct spot){spot.across - right, spot.down + up},
                (struct spot){spot.across + right, spot.down - up});
}

static void draw_directions(struct canvas *canvas, const struct layer *layer)
{
    struct area area = canvas->area;
    struct field_probe *probe = field_probe_create(&layer->field, &canvas->viewport);
    int wide = canvas->viewport.across / area.width, tall = canvas->viewport.down / area.height;
    bool slopes = layer->kind == LAYER_SLOPES;
    /* A steep slope in braille is taller than a row. */
    int rows_apart = slopes && !canvas->device->ascii ? ARROW_ROWS + 1 : ARROW_ROWS;
    for (int row = 1; row < area.height; row += rows_apart) {
        for (int column = ARROW_COLUMNS / 2; column < area.width; column += ARROW_COLUMNS) {
            struct spot spot = {column * wide, row * tall};
            struct velocity velocity = field_probe_velocity(probe, spot);
            /* A cell is about twice as tall as it is wide. */
            double right = velocity.right * area.width, up = velocity.up * area.height * 2;
            if (!isfinite(right) || !isfinite(up) || (right == 0 && up == 0))
                continue;
            if (slopes)
                draw_slope(canvas, spot, atan2(up, right));
            else
                draw_arrow(canvas, spot, atan2(up, right));
        }
    }
    field_probe_free(probe);
}

void canvas_layer_draw(struct canvas *canvas, const struct layer *layer)
{
    const struct viewport *viewport = &canvas->viewport;
    struct stroke stroke = {canvas, canvas_layer_pen(layer->paint)};
    switch (layer->kind) {
    case LAYER_SERIES:
        series_walk(&layer->series, viewport, draw_piece, &stroke);
        series_walk_marks(&layer->series, mark_row, &stroke);
        break;
    case LAYER_POINTS:
        draw_points(canvas, layer);
        break;
    case LAYER_MARK:
        draw_mark(canvas, layer->paint, &layer->mark);
        break;
    case LAYER_RULE:
        draw_piece(&stroke, (struct figure_point){layer->rule_x, scale_value(&viewport->y, 0)},
                   (struct figure_point){layer->rule_x, scale_value(&viewport->y, 1)});
        break;
    case LAYER_NULLCLINES:
        draw_nullclines(canvas, &layer->field);
        break;
    case LAYER_ARROWS:
    case LAYER_SLOPES:
        draw_directions(canvas, layer);
        break;
    }
}
