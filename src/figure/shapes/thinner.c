#include "figure/shapes/thinner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A point passes three stages. Against time, each narrow strip keeps its first, lowest, highest
 * and last point. Then points on a straight stretch are dropped (Reumann and Witkam's rule). Last,
 * a curve in a plane that has grown long keeps only the pieces that ink a new cell of a grid. */
enum {
    STRIPS = 1000, /* each is narrower than half the pen */
    CELLS = 400,   /* along each axis; each is as wide as the pen */
    PROBES = 16,   /* places on a piece that are tried for a new cell */
    /* Beyond the first, the grid decides. Beyond the second, the curve is mostly solid ink, and a
     * piece counts as covering the cells beside it too. */
    LONG_CURVE = 3000,
    CROWDED_CURVE = 8000,
};

/* As shares of an axis: a tenth of the pen, and a place as good as infinitely far outside. */
static const double tolerance = 2e-4, far = 1e9;

struct vertex {
    struct figure_point point;
    double x, y; /* as shares of the axes */
    long order;
};

struct thinner {
    enum thinning_kind kind;
    struct scale x, y;
    long given;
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

struct thinner *thinner_create(enum thinning_kind kind, struct scale x, struct scale y)
{
    struct thinner *thinner = memory_alloc(1, sizeof *thinner);
    *thinner = (struct thinner){.kind = kind, .x = x, .y = y};
    if (kind == THINNING_PLANE)
        thinner->inked = memory_alloc((size_t)(CELLS + 3) * (CELLS + 3), 1);
    return thinner;
}

static void keep(struct thinner *thinner, struct figure_point point)
{
    thinner->points = memory_grow(thinner->points, thinner->count, sizeof point);
    thinner->points[thinner->count++] = point;
}

static void keep_break(struct thinner *thinner)
{
    if (thinner->count && !isnan(thinner->points[thinner->count - 1].x))
        keep(thinner, (struct figure_point){NAN, NAN});
}

/* The grid has a border of one cell. */
static unsigned char *cell_at(const struct thinner *thinner, struct spot from, struct spot to,
                              double share)
{
    long column = lround(from.across + share * (to.across - from.across));
    long row = lround(from.down + share * (to.down - from.down));
    return thinner->inked + (row + 1) * (CELLS + 3) + column + 1;
}

/* Inks the piece from the anchor to the tip, unless it would add nothing. */
static bool ink_piece(struct thinner *thinner)
{
    const struct viewport grid = {.across = CELLS + 1, .down = CELLS + 1};
    struct spot from = {thinner->anchor.x * CELLS, thinner->anchor.y * CELLS};
    struct spot to = {thinner->tip.x * CELLS, thinner->tip.y * CELLS};
    bool is_new = thinner->count < LONG_CURVE;
    if (!viewport_clip(&grid, 0, &from, &to))
        return is_new;
    int length = 1 + (int)fmax(fabs(to.across - from.across), fabs(to.down - from.down));
    int probes = length < PROBES ? length : PROBES;
    for (int i = 0; i <= probes && !is_new; i++)
        is_new = !*cell_at(thinner, from, to, (double)i / probes);
    ptrdiff_t brush = thinner->count > CROWDED_CURVE;
    for (int i = 0; is_new && i <= length; i++) {
        unsigned char *cell = cell_at(thinner, from, to, (double)i / length);
        for (ptrdiff_t row = -brush; row <= brush; row++)
            memset(cell + row * (CELLS + 3) - brush, 1, (size_t)(2 * brush + 1));
    }
    return is_new;
}

static void end_stretch(struct thinner *thinner)
{
    bool kept = !thinner->inked || ink_piece(thinner);
    if (kept && !thinner->anchor_kept) {
        keep_break(thinner);
        keep(thinner, thinner->anchor.point);
    }
    if (kept)
        keep(thinner, thinner->tip.point);
    thinner->anchor_kept = kept;
    thinner->anchor = thinner->tip;
    thinner->heading_x = thinner->heading_y = thinner->reach = 0;
}

static void straighten(struct thinner *thinner, const struct vertex *vertex)
{
    if (!thinner->in_stretch) {
        thinner->anchor = *vertex;
        thinner->in_stretch = true;
        thinner->anchor_kept = false;
    }
    double dx = vertex->x - thinner->anchor.x, dy = vertex->y - thinner->anchor.y;
    if (thinner->reach > 0) {
        double along = dx * thinner->heading_x + dy * thinner->heading_y;
        double aside = dx * thinner->heading_y - dy * thinner->heading_x;
        if (fabs(aside) <= tolerance && along >= thinner->reach - tolerance) {
            if (along >= thinner->reach) {
                thinner->reach = along;
                thinner->tip = *vertex;
            }
            return;
        }
        end_stretch(thinner);
        dx = vertex->x - thinner->anchor.x;
        dy = vertex->y - thinner->anchor.y;
    }
    thinner->tip = *vertex;
    double length = sqrt(dx * dx + dy * dy);
    if (length > tolerance) {
        thinner->reach = length;
        thinner->heading_x = dx / length;
        thinner->heading_y = dy / length;
    }
}

static void end_strip(struct thinner *thinner)
{
    bool low_first = thinner->lowest.order < thinner->highest.order;
    straighten(thinner, &thinner->first);
    straighten(thinner, low_first ? &thinner->lowest : &thinner->highest);
    straighten(thinner, low_first ? &thinner->highest : &thinner->lowest);
    straighten(thinner, &thinner->last);
    thinner->in_strip = false;
}

static void add_to_strip(struct thinner *thinner, const struct vertex *vertex)
{
    double strip = floor(vertex->x * STRIPS);
    if (thinner->in_strip && strip != thinner->strip)
        end_strip(thinner);
    if (!thinner->in_strip) {
        thinner->in_strip = true;
        thinner->strip = strip;
        thinner->first = thinner->lowest = thinner->highest = *vertex;
    }
    if (vertex->y < thinner->lowest.y)
        thinner->lowest = *vertex;
    if (vertex->y > thinner->highest.y)
        thinner->highest = *vertex;
    thinner->last = *vertex;
}

static void end_line(struct thinner *thinner)
{
    if (thinner->in_strip)
        end_strip(thinner);
    if (thinner->in_stretch)
        end_stretch(thinner);
    thinner->in_stretch = false;
}

static double limit(double share)
{
    return fabs(share) > far ? copysign(far, share) : share;
}

void thinner_add(struct thinner *thinner, struct figure_point point)
{
    struct vertex vertex = {point, limit(scale_share(&thinner->x, point.x)),
                            limit(scale_share(&thinner->y, point.y)), thinner->given++};
    if (!isfinite(point.x) || !isfinite(point.y) || isnan(vertex.x) || isnan(vertex.y)) {
        end_line(thinner);
        keep_break(thinner);
    } else if (thinner->kind == THINNING_ONE_WAY) {
        add_to_strip(thinner, &vertex);
    } else if (thinner->kind == THINNING_PLANE) {
        straighten(thinner, &vertex);
    } else {
        keep(thinner, point);
    }
}

const struct figure_point *thinner_finish(struct thinner *thinner, struct arena *arena,
                                          size_t *count)
{
    end_line(thinner);
    *count = thinner->count;
    struct figure_point *points = arena_alloc(arena, *count + 1, sizeof *points);
    if (*count)
        memcpy(points, thinner->points, *count * sizeof *points);
    free(thinner->points);
    free(thinner->inked);
    free(thinner);
    return points;
}
