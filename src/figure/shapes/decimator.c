#include "figure/shapes/decimator.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A point passes three stages. Against time, each narrow strip keeps its first, lowest, highest
 * and last point (M4 aggregation). Then points on a straight stretch are dropped (Reumann and
 * Witkam's rule). Last, a curve in a plane that has grown long keeps only the pieces that ink a new
 * cell of a grid. */
enum {
    STRIPS = 1000, /* each is narrower than half the pen */
    CELLS = 400,   /* along each axis; each is as wide as the pen */
    PROBES = 16,   /* places on a piece that are tried for a new cell */
    /* Beyond the first, the grid decides. Beyond the second, the curve is mostly solid ink, and a
     * piece counts as covering the cells beside it too. */
    LONG_CURVE = 3000,
    CROWDED_CURVE = 8000,
};

/* As fractions of an axis: a tenth of the pen, and a place as good as infinitely far outside. */
static const double tolerance = 2e-4, far = 1e9;

struct vertex {
    struct figure_point point;
    double x, y; /* as fractions of the axes */
    int64_t order;
};

struct decimator {
    enum decimation kind;
    struct scale x, y;
    int64_t given;
    bool in_strip;
    double strip;
    struct vertex first, lowest, highest, last; /* in the strip */
    bool in_stretch;
    struct vertex anchor, tip;
    double heading_x, heading_y; /* a unit vector; 0 while the tip is on the anchor */
    double reach;                /* of the tip along it */
    bool anchor_kept;
    unsigned char *inked; /* by cell */
    struct figure_point *points;
    size_t count;
};

struct decimator *decimator_create(enum decimation kind, struct scale x, struct scale y)
{
    struct decimator *decimator = memory_alloc(1, sizeof *decimator);
    *decimator = (struct decimator){.kind = kind, .x = x, .y = y};
    if (kind == DECIMATION_PLANE)
        decimator->inked = memory_alloc((size_t)(CELLS + 3) * (CELLS + 3), 1);
    return decimator;
}

static void keep(struct decimator *decimator, struct figure_point point)
{
    decimator->points = memory_grow(decimator->points, decimator->count, sizeof point);
    decimator->points[decimator->count++] = point;
}

static void keep_break(struct decimator *decimator)
{
    if (decimator->count && !isnan(decimator->points[decimator->count - 1].x))
        keep(decimator, (struct figure_point){NAN, NAN});
}

/* The grid has a border of one cell. */
static unsigned char *cell_at(const struct decimator *decimator, struct spot from, struct spot to,
                              double fraction)
{
    long column = lround(from.across + fraction * (to.across - from.across));
    long row = lround(from.down + fraction * (to.down - from.down));
    return decimator->inked + (row + 1) * (CELLS + 3) + column + 1;
}

/* Inks the piece from the anchor to the tip, unless it would add nothing. */
static bool ink_piece(struct decimator *decimator)
{
    const struct viewport grid = {.across = CELLS + 1, .down = CELLS + 1};
    struct spot from = {decimator->anchor.x * CELLS, decimator->anchor.y * CELLS};
    struct spot to = {decimator->tip.x * CELLS, decimator->tip.y * CELLS};
    bool is_new = decimator->count < LONG_CURVE;
    if (!viewport_clip(&grid, 0, &from, &to))
        return is_new;
    int length = 1 + (int)fmax(fabs(to.across - from.across), fabs(to.down - from.down));
    int probes = length < PROBES ? length : PROBES;
    for (int i = 0; i <= probes && !is_new; i++)
        is_new = !*cell_at(decimator, from, to, (double)i / probes);
    ptrdiff_t brush = decimator->count > CROWDED_CURVE;
    for (int i = 0; is_new && i <= length; i++) {
        unsigned char *cell = cell_at(decimator, from, to, (double)i / length);
        for (ptrdiff_t row = -brush; row <= brush; row++)
            memset(cell + row * (CELLS + 3) - brush, 1, (size_t)(2 * brush + 1));
    }
    return is_new;
}

static void end_stretch(struct decimator *decimator)
{
    bool kept = !decimator->inked || ink_piece(decimator);
    if (kept && !decimator->anchor_kept) {
        keep_break(decimator);
        keep(decimator, decimator->anchor.point);
    }
    if (kept)
        keep(decimator, decimator->tip.point);
    decimator->anchor_kept = kept;
    decimator->anchor = decimator->tip;
    decimator->heading_x = decimator->heading_y = decimator->reach = 0;
}

static void straighten(struct decimator *decimator, const struct vertex *vertex)
{
    if (!decimator->in_stretch) {
        decimator->anchor = *vertex;
        decimator->in_stretch = true;
        decimator->anchor_kept = false;
    }
    double dx = vertex->x - decimator->anchor.x, dy = vertex->y - decimator->anchor.y;
    if (decimator->reach > 0) {
        double along = dx * decimator->heading_x + dy * decimator->heading_y;
        double aside = dx * decimator->heading_y - dy * decimator->heading_x;
        if (fabs(aside) <= tolerance && along >= decimator->reach - tolerance) {
            if (along >= decimator->reach) {
                decimator->reach = along;
                decimator->tip = *vertex;
            }
            return;
        }
        end_stretch(decimator);
        dx = vertex->x - decimator->anchor.x;
        dy = vertex->y - decimator->anchor.y;
    }
    decimator->tip = *vertex;
    double length = sqrt(dx * dx + dy * dy);
    if (length > tolerance) {
        decimator->reach = length;
        decimator->heading_x = dx / length;
        decimator->heading_y = dy / length;
    }
}

static void end_strip(struct decimator *decimator)
{
    bool low_first = decimator->lowest.order < decimator->highest.order;
    straighten(decimator, &decimator->first);
    straighten(decimator, low_first ? &decimator->lowest : &decimator->highest);
    straighten(decimator, low_first ? &decimator->highest : &decimator->lowest);
    straighten(decimator, &decimator->last);
    decimator->in_strip = false;
}

static void add_to_strip(struct decimator *decimator, const struct vertex *vertex)
{
    double strip = floor(vertex->x * STRIPS);
    if (decimator->in_strip && strip != decimator->strip)
        end_strip(decimator);
    if (!decimator->in_strip) {
        decimator->in_strip = true;
        decimator->strip = strip;
        decimator->first = decimator->lowest = decimator->highest = *vertex;
    }
    if (vertex->y < decimator->lowest.y)
        decimator->lowest = *vertex;
    if (vertex->y > decimator->highest.y)
        decimator->highest = *vertex;
    decimator->last = *vertex;
}

static void end_line(struct decimator *decimator)
{
    if (decimator->in_strip)
        end_strip(decimator);
    if (decimator->in_stretch)
        end_stretch(decimator);
    decimator->in_stretch = false;
}

static double limit(double fraction)
{
    return fabs(fraction) > far ? copysign(far, fraction) : fraction;
}

void decimator_add(struct decimator *decimator, struct figure_point point)
{
    struct vertex vertex = {point, limit(scale_fraction(&decimator->x, point.x)),
                            limit(scale_fraction(&decimator->y, point.y)), decimator->given++};
    if (!isfinite(point.x) || !isfinite(point.y) || isnan(vertex.x) || isnan(vertex.y)) {
        end_line(decimator);
        keep_break(decimator);
    } else if (decimator->kind == DECIMATION_ONE_WAY) {
        add_to_strip(decimator, &vertex);
    } else if (decimator->kind == DECIMATION_PLANE) {
        straighten(decimator, &vertex);
    } else {
        keep(decimator, point);
    }
}

const struct figure_point *decimator_finish(struct decimator *decimator, struct arena *arena,
                                            size_t *count)
{
    end_line(decimator);
    *count = decimator->count;
    struct figure_point *points = arena_alloc(arena, *count + 1, sizeof *points);
    if (*count)
        memcpy(points, decimator->points, *count * sizeof *points);
    free(decimator->points);
    free(decimator->inked);
    free(decimator);
    return points;
}
