#include "figure/shapes/curve_labels.h"

#include <math.h>
#include <stdlib.h>

/* Distances are in dots of a panel with these sides. */
enum { ACROSS = 160, DOWN = 100, SAMPLES = 160, TICKS = 8 };

/* A label would hide a curve that spans less than this, so it goes beside it. */
static const double least_span = 12;
/* An edge is no threat to a label's meaning, so it may be this many times nearer than a curve. */
static const double edge_weight = 4;

/* Spots at even distances along the part of a curve that is in the panel. */
struct samples {
    const struct viewport *viewport;
    double length, spacing;
    struct spot spots[SAMPLES];
    int count;
};

static void sample_piece(void *context, struct figure_point start, struct figure_point end)
{
    struct samples *samples = context;
    struct spot from = viewport_spot(samples->viewport, start);
    struct spot to = viewport_spot(samples->viewport, end);
    if (!viewport_clip(samples->viewport, 0, &from, &to))
        return;
    double dx = to.across - from.across, dy = to.down - from.down, length = hypot(dx, dy);
    while (samples->count < SAMPLES &&
           samples->count * samples->spacing <= samples->length + length) {
        double fraction =
            length > 0 ? fmax(samples->count * samples->spacing - samples->length, 0) / length : 0;
        samples->spots[samples->count++] =
            (struct spot){from.across + fraction * dx, from.down + fraction * dy};
    }
    samples->length += length;
}

/* The first walk only finds the length. */
static void sample(const struct figure_series *series, const struct viewport *viewport,
                   struct samples *samples)
{
    *samples = (struct samples){.viewport = viewport, .count = SAMPLES};
    series_walk(series, viewport, sample_piece, samples);
    *samples = (struct samples){.viewport = viewport, .spacing = samples->length / SAMPLES};
    series_walk(series, viewport, sample_piece, samples);
}

static double clearance(const struct samples *curves, size_t count, size_t own, struct spot spot)
{
    double edge = fmin(fmin(spot.across, ACROSS - spot.across), fmin(spot.down, DOWN - spot.down));
    double least = pow(edge_weight * (edge + 1), 2);
    for (size_t i = 0; i < count; i++) {
        for (int j = 0; i != own && j < curves[i].count; j++) {
            double dx = curves[i].spots[j].across - spot.across;
            double dy = curves[i].spots[j].down - spot.down;
            least = fmin(least, dx * dx + dy * dy);
        }
    }
    return least;
}

static struct spot clearest_spot(const struct samples *curves, size_t count, size_t own)
{
    struct spot best = curves[own].spots[0];
    double most = -1;
    for (int i = 0; i < curves[own].count; i++) {
        double room = clearance(curves, count, own, curves[own].spots[i]);
        if (room > most) {
            most = room;
            best = curves[own].spots[i];
        }
    }
    return best;
}

static double span_of(const struct samples *curve)
{
    struct range across = range_empty(), down = range_empty();
    for (int i = 0; i < curve->count; i++) {
        range_include(&across, curve->spots[i].across);
        range_include(&down, curve->spots[i].down);
    }
    return fmax(across.high - across.low, down.high - down.low);
}

static bool is_tagged(const struct layer *layer)
{
    return layer->kind == LAYER_SERIES && layer->series.tag;
}

void curve_labels_add(struct panel *panel, const struct axis *x, bool spare)
{
    struct viewport viewport = {scale_fit(x, TICKS), scale_fit(&panel->y, TICKS), ACROSS + 1,
                                DOWN + 1};
    size_t count = panel->layer_count;
    struct samples *curves = memory_alloc(count + 1, sizeof *curves);
    for (size_t i = 0; i < count; i++) {
        if (is_tagged(&panel->layers[i]))
            sample(&panel->layers[i].series, &viewport, &curves[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (curves[i].count == 0)
            continue;
        struct mark mark = {.at = viewport_point(&viewport, clearest_spot(curves, count, i)),
                            .label = panel->layers[i].series.tag,
                            .on_curve = span_of(&curves[i]) >= least_span,
                            .spare = spare};
        panel_add_mark(panel, panel->layers[i].paint, mark);
    }
    free(curves);
}
