#include "figure/shapes/series.h"

/* Where a bucket spans more of the axis than this, it holds a good part of an orbit, and a chord
 * across it would be a line that is not there. */
static const double longest_chord = 0.25;

static void walk_trace(const struct figure_series *series, const struct viewport *viewport,
                       void (*draw)(void *context, struct figure_point from,
                                    struct figure_point to),
                       void *context)
{
    const struct trace *trace = series->trace;
    int x = series->x, y = series->y;
    bool thinned = trace->bucket_rows > 1, against_time = x == 0;
    for (size_t i = 0; i < trace->count; i++) {
        struct bucket bucket = trace_bucket(trace, i);
        struct bucket next = trace_next(trace, i);
        struct figure_point from = {bucket.first[x], bucket.first[y]},
                            to = {next.before[x], next.before[y]};
        if (thinned && !against_time &&
            scale_fraction(&viewport->y, bucket.high[y]) -
                    scale_fraction(&viewport->y, bucket.low[y]) >
                longest_chord)
            to = from;
        draw(context, from, to);
        /* A jump takes no time, and passes through none of the states between its ends. */
        if (against_time && to.y != next.first[y])
            draw(context, to, (struct figure_point){to.x, next.first[y]});
        if (thinned && against_time)
            draw(context, (struct figure_point){from.x, bucket.low[y]},
                 (struct figure_point){from.x, bucket.high[y]});
    }
}

void series_walk(const struct figure_series *series, const struct viewport *viewport,
                 void (*draw)(void *context, struct figure_point from, struct figure_point to),
                 void *context)
{
    if (series->trace) {
        walk_trace(series, viewport, draw, context);
        return;
    }
    /* The last piece has no length, so that a lone point is drawn too. */
    for (size_t i = 0; i < series->point_count; i++)
        draw(context, series->points[i], series->points[i + 1 < series->point_count ? i + 1 : i]);
}

bool series_ranges_are_a_point(struct range x, struct range y)
{
    /* Some thousands of roundings, as a long run from an equilibrium may gather. */
    const double rounding = 1e-12;
    return x.high - x.low <= rounding * range_size(x) && y.high - y.low <= rounding * range_size(y);
}

void series_walk_marks(const struct figure_series *series,
                       void (*draw)(void *context, struct figure_point at), void *context)
{
    if (!series->marked && series->at_rest && series->point_count)
        draw(context, series->points[0]);
    if (!series->marked)
        return;
    if (series->trace) {
        for (size_t i = 0; i < series->trace->count; i++) {
            const double *row = trace_bucket(series->trace, i).first;
            draw(context, (struct figure_point){row[series->x], row[series->y]});
        }
        return;
    }
    const struct figure_point *rows = series->rows ? series->rows : series->points;
    size_t count = series->rows ? series->row_count : series->point_count;
    for (size_t i = 0; i < count; i++)
        draw(context, rows[i]);
}
