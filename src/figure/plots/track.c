#include "figure/plots/track.h"

#include <math.h>

#include "figure/shapes/decimator.h"

enum { MOST_UNDECIMATED = 2000 };

/* A run is wild once it is this many of the truth's heights away from it. */
static const double wild_heights = 4;

static bool is_logarithmic(const struct track *track, int place)
{
    return track->logarithmic && (place > 0 || !plot_column_is_time(track->columns->x));
}

static double value_at(const struct track *track, const struct corner *corner, int place)
{
    struct plot_column column = plot_columns_at(track->columns, place);
    bool by_size = track->logarithmic && column.kind == PLOTTED_ERROR;
    return by_size ? fabs(corner->values[place]) : corner->values[place];
}

/* The first run that is made stays in the track. */
static bool walk(struct track *track, void (*visit)(void *context, const struct corner *corner),
                 void *context, struct progress *progress)
{
    struct corner_walk walk = {track->columns, track->reference, visit, context, progress};
    if (track->is_truth)
        return corners_of_truth(&walk);
    struct run *run = run_create(track->problem, &track->plan, !track->run);
    bool finished = corners_of_run(&walk, run);
    if (track->run)
        run_free(run);
    else
        track->run = run;
    return finished;
}

static void survey_corner(void *context, const struct corner *corner)
{
    struct track *track = context;
    bool tame = !track->runs_away || (corner->time - track->tame_until) * track->plan.step <= 0;
    track->corners++;
    for (int i = 0; i <= track->columns->count; i++) {
        double value = value_at(track, corner, i);
        if (is_logarithmic(track, i) && value <= 0)
            track->lacks_logarithm = true;
        else if (tame || (i == 0 && plot_column_is_time(track->columns->x)))
            range_include(&track->ranges[i], value);
    }
}

static bool find_ranges(struct track *track, struct progress *progress)
{
    track->corners = 0;
    for (int i = 0; i <= track->columns->count; i++)
        track->ranges[i] = range_empty();
    return walk(track, survey_corner, track, progress);
}

static bool find_runaway(struct track *track)
{
    if (track->is_truth) {
        track->tame_until = reference_tame_until(track->reference);
        return !isnan(track->tame_until);
    }
    struct trace *trace = track->run->trace;
    /* Rows that follow the true solution into a blow-up are cut where it is. */
    if (track->reference && !isnan(track->reference->blow_up_time)) {
        track->tame_until = reference_tame_until(track->reference);
        if ((trace->last[0] - track->tame_until) * track->plan.step > 0)
            return true;
    }
    if (!track->run->failed && trace_ends_in_leap(trace))
        trace_cut_runaway(trace);
    track->tame_until = trace_tame_until(trace);
    return trace->tame < trace->count;
}

static double length_of(const struct track *track, int place)
{
    struct range range = track->ranges[place];
    return is_logarithmic(track, place) ? log(range.high) - log(range.low) : range.high - range.low;
}

bool track_survey(struct track *track, struct progress *progress)
{
    if (!find_ranges(track, progress))
        return false;
    if (!find_runaway(track))
        return true;
    struct track tame = *track;
    tame.runs_away = true;
    if (!find_ranges(&tame, progress))
        return false;
    for (int i = 0; i <= track->columns->count; i++) {
        if (length_of(track, i) > TRACE_DWARFING * length_of(&tame, i)) {
            *track = tame;
            break;
        }
    }
    return true;
}

bool track_crop(struct track *track, const struct track *truth)
{
    bool cropped = false;
    for (int i = 0; i <= track->columns->count && !track->logarithmic; i++) {
        struct plot_column column = plot_columns_at(track->columns, i);
        struct range *own = &track->ranges[i], right = truth->ranges[i];
        /* A conserved quantity has no height of its own, and may drift by its whole size. */
        double height = fmax(right.high - right.low, range_size(right));
        if (plot_column_is_time(column) || column.kind == PLOTTED_ERROR || !(height > 0) ||
            (own->high <= right.high + wild_heights * height &&
             own->low >= right.low - wild_heights * height))
            continue;
        *own = (struct range){fmax(own->low, right.low - height / 2),
                              fmin(own->high, right.high + height)};
        cropped = true;
    }
    return cropped;
}

struct shaper {
    struct track *track;
    struct decimator *decimators[PLOT_MOST_COLUMNS];
    struct figure_point *rows[PLOT_MOST_COLUMNS];
    size_t row_count, most_rows;
};

static void shape_corner(void *context, const struct corner *corner)
{
    struct shaper *shaper = context;
    const struct track *track = shaper->track;
    bool marked = corner->is_row && shaper->row_count < shaper->most_rows;
    for (int i = 0; i < track->columns->count; i++) {
        struct figure_point point = {value_at(track, corner, 0), value_at(track, corner, 1 + i)};
        decimator_add(shaper->decimators[i], point);
        if (marked)
            shaper->rows[i][shaper->row_count] = point;
    }
    shaper->row_count += marked;
}

static enum decimation decimation_of(const struct track *track)
{
    if (track->corners <= MOST_UNDECIMATED)
        return DECIMATION_NONE;
    return plot_column_is_time(track->columns->x) ? DECIMATION_ONE_WAY : DECIMATION_PLANE;
}

static size_t rows_to_mark(const struct track *track)
{
    if (track->is_truth)
        return 0;
    if (track->run->rows <= TRACK_FEW_ROWS)
        return (size_t)track->run->rows;
    /* A run that stays at an equilibrium has no line to be seen by. */
    return track->ranges[0].low == track->ranges[0].high;
}

bool track_shape(struct track *track, struct figure *figure, const struct axis *const *upwards,
                 struct progress *progress)
{
    /* The fewest ticks give the widest scale that a device may choose. */
    const int ticks = 3;
    const struct plot_columns *columns = track->columns;
    struct shaper shaper = {.track = track, .most_rows = rows_to_mark(track)};
    for (int i = 0; i < columns->count; i++) {
        shaper.decimators[i] = decimator_create(decimation_of(track), scale_fit(&figure->x, ticks),
                                                scale_fit(upwards[i], ticks));
        shaper.rows[i] = arena_alloc(&figure->arena, shaper.most_rows + 1, sizeof **shaper.rows);
    }
    bool finished = walk(track, shape_corner, &shaper, progress);
    for (int i = 0; i < columns->count; i++) {
        struct figure_series *series = &track->series[i];
        *series = (struct figure_series){.x = columns->x.index,
                                         .y = columns->y[i].index,
                                         .x_kind = columns->x.kind,
                                         .y_kind = columns->y[i].kind,
                                         .marked = shaper.row_count > 0,
                                         .rows = shaper.rows[i],
                                         .row_count = shaper.row_count};
        series->points =
            decimator_finish(shaper.decimators[i], &figure->arena, &series->point_count);
    }
    return finished;
}

void track_free(struct track *track)
{
    run_free(track->run);
}
