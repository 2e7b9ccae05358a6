#include "analysis/features/true_features.h"

#include <math.h>
#include <stdlib.h>

#include "reference/true_before.h"

enum { SAMPLES_PER_STEP = 6, FEWEST_SAMPLES = 2000, CLIMBS = 36, MOST_TURNS = 4000 };
/* A wiggle must be this many times the reference's last good digit. */
static const double clearance = 10;

struct reader {
    struct reference *reference;
    struct features *features;
    double *row, *before;
    size_t node; /* the events up to this one had acted by the last sample */
};

/* Fills the row. False where the reference is not trusted, or has stopped. */
static bool sample(struct reader *self, double time)
{
    const struct reference *reference = self->reference;
    self->row[0] = time;
    if ((time - reference->stop_time) * reference->problem->plan.step > 0)
        return false;
    return reference_row_at(self->reference, self->row);
}

/* Whether events have acted since the last sample. Then `before` is the row before them. */
static bool pass_events(struct reader *self, double time)
{
    const struct dense *dense = &self->reference->dense;
    long events = dense_events_at(dense, time);
    if (dense_node_events(dense, self->node) >= events)
        return false;
    while (!true_before_is_node(self->reference, self->node))
        self->node++;
    true_before_row(self->reference, self->node, self->before);
    self->before[0] = time;
    while (dense_node_events(dense, self->node) < events)
        self->node++;
    return true;
}

static bool read_sample(struct reader *self, double time)
{
    if (!sample(self, time))
        return false;
    for (int j = 0; j < self->reference->system->count; j++)
        self->features->noise->errors[j] =
            clearance * reference_resolution(self->reference, time, j, self->row[1 + j]);
    bool jumps = pass_events(self, time) && self->features->rows > 0;
    features_add(self->features, &(struct block){0, 1, self->features->series_count + 1, self->row,
                                                 jumps ? self->before : NULL});
    return true;
}

static bool read_step(struct reader *self, double from, double to, double span)
{
    /* A derived quantity may swing while the variables allow long steps. */
    int samples = (int)fmax(SAMPLES_PER_STEP, FEWEST_SAMPLES * (to - from) / span);
    for (int i = 0; from != to && i < samples; i++) {
        if (!read_sample(self, from + (to - from) * i / samples))
            return false;
    }
    return true;
}

/* How far a series is above a turn's top, or below a trough's. NaN outside the solution. */
static double height_over(struct reader *self, int series, const struct turn *turn, double time)
{
    const struct dense *dense = &self->reference->dense;
    if ((time - dense_node(dense, 0)[0]) * (time - dense_node(dense, dense->count - 1)[0]) > 0 ||
        !sample(self, time))
        return NAN;
    return (self->row[1 + series] - turn->top.value) * (turn->is_peak ? 1 : -1);
}

/* A sampled peak is a little low, which would pass for growth. */
static void climb(struct reader *self, int series, struct turn *turn)
{
    double reach = turn->reach;
    turn->top = turn->row;
    for (int round = 0; round < CLIMBS; round++) {
        reach *= 0.6;
        for (int side = -1; side <= 1; side += 2) {
            if (height_over(self, series, turn, turn->top.time + side * reach) > 0) {
                turn->top = (struct point){self->row[0], self->row[1 + series]};
                break;
            }
        }
    }
    /* A level top is placed where it begins. */
    double forwards = copysign(turn->reach, self->reference->problem->plan.step);
    if (self->features->discontinuities->has_switches &&
        height_over(self, series, turn, turn->top.time + forwards / 4) >= -turn->noise) {
        double before = turn->top.time - 2 * forwards;
        for (int round = 0; round < CLIMBS; round++) {
            double middle = (before + turn->top.time) / 2;
            *(height_over(self, series, turn, middle) >= -turn->noise ? &turn->top.time : &before) =
                middle;
        }
    }
    turn->at_event &= turn->top.time == turn->row.time;
    turn->row = turn->top;
    turn->error = (struct point){0, 0};
}

/* Of very many turns, only the last are climbed and kept. */
static void climb_all(struct reader *self, int index)
{
    struct series *series = &self->features->series[index];
    long dropped = series->turn_count > MOST_TURNS ? series->turn_count - MOST_TURNS : 0;
    series->turn_count -= dropped;
    for (long i = 0; i < series->turn_count; i++) {
        series->turns[i] = series->turns[dropped + i];
        climb(self, index, &series->turns[i]);
    }
}

struct features *true_features_read(struct reference *reference, struct progress *progress)
{
    const char *task = "Reading the true solution";
    const struct dense *dense = &reference->dense;
    struct features *features = features_create(reference->problem);
    size_t width = (size_t)features->series_count + 1;
    struct reader reader = {reference, features, memory_alloc(width, sizeof(double)),
                            memory_alloc(width, sizeof(double)), 0};
    bool going = true;
    for (size_t i = 0; going && i + 1 < dense->count; i++) {
        double span = dense_node(dense, dense->count - 1)[0] - dense_node(dense, 0)[0];
        if (!read_step(&reader, dense_node(dense, i)[0], dense_node(dense, i + 1)[0], span))
            break;
        going = progress_continue(progress, task, (double)i / (double)dense->count);
    }
    /* An event at the very end makes a last turn. */
    if (going && dense->count > 1 && true_before_is_node(reference, dense->count - 2))
        read_sample(&reader, dense_node(dense, dense->count - 1)[0]);
    for (int i = 0; going && i < features->series_count; i++) {
        climb_all(&reader, i);
        going = progress_continue(progress, task, 1);
    }
    free(reader.row);
    free(reader.before);
    features_end(features);
    if (going)
        return features;
    features_free(features);
    return NULL;
}
