#include "analysis/sweep/extreme.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_min.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/range.h"
#include "run/stepping/gsl_errors.h"

enum {
    MOST_ROUNDS = 60,    /* of Brent's method; golden sections alone would need 43 */
    MOST_HALVINGS = 30,  /* which pass the nine digits that are shown */
    MOST_PEAKS = 3,      /* the best sample need not lie on the highest peak */
    DENSE_SAMPLES = 512, /* of a curve that swings between its samples */
};

/* Values that agree to this fraction are equal but for the rounding of a long run. */
static const double rounding_tolerance = 1e-12;
/* GSL's minimiser takes no step shorter than sqrt(epsilon) of its place, so it cannot close in
 * further than a few of those. A peak at 0 is ended by a fraction of its bracket. */
static const double place_tolerance = 1e-7, bracket_tolerance = 1e-9;

/* Once two ratios of drops are within 2% of 4, a smooth peak strays under 1% from its parabola. */
static const double smooth_ratio = 4, smooth_margin = 0.02, ripple_margin = 0.04;

/* The curve, turned over if need be so that a peak is sought. */
struct search {
    const struct sweep_curve *curve;
    double sign;
    double range; /* of the samples */
    bool wavy;    /* it has been seen to swing between them */
};

static double height_at(const struct search *search, double at)
{
    return search->sign * search->curve->evaluate(at, search->curve->context);
}

static double depth_at(double at, void *search)
{
    return -height_at(search, at);
}

static struct sweep_sample sample_of(const struct search *search, size_t index)
{
    struct sweep_sample sample = search->curve->samples[index];
    return (struct sweep_sample){sample.at, search->sign * sample.value};
}

static bool is_above(double a, double b)
{
    return a - b > rounding_tolerance * fabs(a);
}

static bool is_level(double a, double b)
{
    return fabs(a - b) <= rounding_tolerance * fabs(a);
}

/* The middle one is above the others. The value is NaN if a run fails on the way. */
static struct sweep_sample climb(struct search *search, struct sweep_sample left,
                                 struct sweep_sample middle, struct sweep_sample right)
{
    gsl_function function = {depth_at, search};
    gsl_errors_return();
    gsl_min_fminimizer *solver = gsl_min_fminimizer_alloc(gsl_min_fminimizer_brent);
    int status = gsl_min_fminimizer_set_with_values(solver, &function, middle.at, -middle.value,
                                                    left.at, -left.value, right.at, -right.value);
    for (int i = 0; status == GSL_SUCCESS && i < MOST_ROUNDS; i++) {
        if (gsl_min_test_interval(solver->x_lower, solver->x_upper,
                                  bracket_tolerance * (right.at - left.at),
                                  place_tolerance) != GSL_CONTINUE)
            break;
        status = gsl_min_fminimizer_iterate(solver);
    }
    struct sweep_sample top = {middle.at, NAN};
    if (status == GSL_SUCCESS)
        top = (struct sweep_sample){solver->x_minimum, -solver->f_minimum};
    gsl_min_fminimizer_free(solver);
    return top;
}

/* How the drop from a peak has shrunk, as the distance from it is halved again and again. On a
 * smooth peak, half the distance comes to give a quarter of the drop. */
struct approach {
    double drop;       /* the last */
    double best_ratio; /* of one drop to the next */
    double deviation;  /* of the last ratio, as a fraction of 4 */
    int smooth_halvings;
    double expected; /* the drop that a parabola would have, once the peak has proved to be one */
};

static bool is_ripple(struct approach *approach, double drop, bool stepwise)
{
    /* A corner's ratio is 2 all along. One that falls by a fifth has met a corner on a curve. */
    const double least_fraction_of_ratio = 0.8;
    /* A smooth peak's deviation shrinks fourfold. If it vanishes at once, this is one ripple's top.
     */
    const double sudden_shrinking = 16;
    double ratio = approach->drop / drop, last_deviation = approach->deviation;
    approach->deviation = ratio != 0 ? fabs(ratio / smooth_ratio - 1) : 0;
    approach->drop = drop;
    if (approach->expected != 0) {
        approach->expected /= smooth_ratio;
        return fabs(drop / approach->expected - 1) > ripple_margin;
    }
    if (ratio < least_fraction_of_ratio * approach->best_ratio)
        return true;
    if (stepwise && last_deviation > smooth_margin &&
        last_deviation > sudden_shrinking * approach->deviation)
        return true;
    approach->best_ratio = fmax(approach->best_ratio, fmin(ratio, smooth_ratio));
    if (ratio == 0 || approach->deviation > smooth_margin)
        approach->smooth_halvings = 0;
    else if (++approach->smooth_halvings == 2)
        approach->expected = drop;
    return false;
}

/* A stop or an event between rows puts ripples on the curve, and the minimiser ends on top of one.
 * So this closes in from both sides until ripples or rounding take over: finer digits are theirs.
 */
static void measure_errors(const struct search *search, double distance, struct sweep_extreme *peak)
{
    struct approach approach = {0};
    peak->at_error = distance;
    for (int i = 0; i < MOST_HALVINGS; i++) {
        double left = height_at(search, peak->at - distance);
        double right = height_at(search, peak->at + distance);
        double higher = fmax(left, right);
        if (!is_above(peak->value, higher)) {
            peak->value_error = fmax(peak->value_error, higher - peak->value);
            break;
        }
        bool ripple =
            is_ripple(&approach, peak->value - (left + right) / 2, search->curve->stepwise);
        /* Where this is inside one ripple, the last distance was that which reached its edge. */
        if (ripple && approach.expected == 0 && approach.deviation < smooth_margin)
            break;
        peak->at_error = distance;
        peak->value_error = peak->value - higher;
        if (ripple)
            break;
        distance /= 2;
    }
}

/* Ripples are small beside the curve that they ride on, and on a level curve beside its value. What
 * is larger is the curve itself, going up and down between two samples. */
static bool is_among_waves(const struct search *search, const struct sweep_extreme *peak)
{
    const double most_of_range = 0.02, most_of_value = 1e-3;
    return peak->ragged && peak->value_error > most_of_range * search->range &&
           peak->value_error > most_of_value * fabs(peak->value);
}

/* `unrefined` stands if the peak cannot be made out. */
static struct sweep_extreme refine(struct search *search, struct sweep_sample left,
                                   struct sweep_sample middle, struct sweep_sample right,
                                   struct sweep_extreme unrefined)
{
    /* Rounding alone leaves the place far sharper than this fraction of the bracket. */
    const double ragged_fraction = 1e-4;
    unrefined.kind = EXTREME_BY_GAP;
    struct sweep_sample top = climb(search, left, middle, right);
    if (isnan(top.value))
        return unrefined;
    struct sweep_extreme peak = {.kind = EXTREME_INSIDE, .at = top.at, .value = top.value};
    measure_errors(search, fmin(top.at - left.at, right.at - top.at), &peak);
    peak.ragged = peak.at_error > ragged_fraction * (right.at - left.at);
    search->wavy |= is_among_waves(search, &peak);
    unrefined.kind = EXTREME_BY_POLE;
    /* However close to a pole one looks, most of its height is still to come. */
    if (!peak.ragged && peak.value_error > (top.value - fmin(left.value, right.value)) / 10)
        return unrefined;
    return peak;
}

/* A peak may hide between the sample at an end and its neighbour. */
static struct sweep_extreme look_inside(struct search *search, struct sweep_sample end,
                                        struct sweep_sample next)
{
    static const double fractions[] = {0.5, 0.125, 0.03125};
    struct sweep_extreme found = {.kind = EXTREME_AT_END, .at = end.at, .value = end.value};
    for (size_t i = 0; i < COUNT_OF(fractions) && !isnan(next.value); i++) {
        double at = end.at + fractions[i] * (next.at - end.at);
        struct sweep_sample middle = {at, height_at(search, at)};
        if (!is_above(middle.value, end.value))
            continue;
        if (end.at < next.at)
            return refine(search, end, middle, next, found);
        return refine(search, next, middle, end, found);
    }
    return found;
}

/* Of the samples that are level with this one, without a break. */
static size_t last_level(const struct search *search, size_t first)
{
    size_t last = first;
    while (last + 1 < search->curve->count &&
           is_level(sample_of(search, first).value, sample_of(search, last + 1).value))
        last++;
    return last;
}

static struct sweep_extreme examine(struct search *search, size_t index)
{
    size_t last = last_level(search, index), count = search->curve->count;
    struct sweep_sample here = sample_of(search, index);
    struct sweep_extreme found = {.kind = EXTREME_BY_GAP, .at = here.at, .value = here.value};
    if (last > index) {
        /* Two samples are level too where they lie evenly about a peak. */
        struct sweep_sample next = sample_of(search, index + 1);
        struct sweep_extreme between = look_inside(search, here, next);
        if (between.kind != EXTREME_AT_END)
            return between;
        found.kind = EXTREME_LEVEL;
        found.to = sample_of(search, last).at;
        return found;
    }
    if (index == 0 || index + 1 == count)
        return look_inside(search, here, sample_of(search, index ? index - 1 : 1));
    struct sweep_sample left = sample_of(search, index - 1), right = sample_of(search, index + 1);
    if (isnan(left.value) || isnan(right.value))
        return found;
    return refine(search, left, here, right, found);
}

/* Puts the highest few samples that no neighbour is above into `peaks`, and counts them. */
static size_t find_peaks(const struct search *search, size_t peaks[MOST_PEAKS + 1])
{
    size_t found = 0, count = search->curve->count;
    for (size_t i = 0; i < count; i = last_level(search, i) + 1) {
        double value = sample_of(search, i).value;
        size_t next = last_level(search, i) + 1;
        if (isnan(value) || (i > 0 && sample_of(search, i - 1).value > value) ||
            (next < count && sample_of(search, next).value > value))
            continue;
        size_t place = found;
        for (; place > 0 && sample_of(search, peaks[place - 1]).value < value; place--)
            peaks[place] = peaks[place - 1];
        peaks[place] = i;
        found += found < MOST_PEAKS;
    }
    return found;
}

static struct search search_of(const struct sweep_curve *curve, bool largest)
{
    struct range range = range_empty();
    for (size_t i = 0; i < curve->count; i++)
        range_include(&range, curve->samples[i].value);
    return (struct search){curve, largest ? 1 : -1, range.high - range.low, false};
}

static struct sweep_extreme find_highest(struct search *search)
{
    size_t peaks[MOST_PEAKS + 1] = {0}, count = find_peaks(search, peaks);
    struct sweep_extreme best = examine(search, peaks[0]);
    for (size_t i = 1; i < count; i++) {
        struct sweep_extreme other = examine(search, peaks[i]);
        if (is_above(other.value, best.value))
            best = other;
    }
    return best;
}

/* Searches again with more samples, spread evenly between those that the curve has. */
static struct sweep_extreme find_among_waves(const struct search *coarse)
{
    const struct sweep_curve *curve = coarse->curve;
    size_t parts = 1 + DENSE_SAMPLES / curve->count;
    struct sweep_curve dense = *curve;
    dense.count = (curve->count - 1) * parts + 1;
    struct sweep_sample *samples = memory_alloc(dense.count, sizeof *samples);
    for (size_t i = 0; i < dense.count; i++) {
        const struct sweep_sample *from = &curve->samples[i / parts];
        samples[i] = *from;
        if (i % parts == 0)
            continue;
        samples[i].at += (from[1].at - from->at) * (double)(i % parts) / (double)parts;
        samples[i].value = curve->evaluate(samples[i].at, curve->context);
    }
    dense.samples = samples;
    struct search search = search_of(&dense, coarse->sign > 0);
    struct sweep_extreme best = find_highest(&search);
    free(samples);
    if (!search.wavy)
        return best;
    size_t peaks[MOST_PEAKS + 1] = {0};
    find_peaks(coarse, peaks);
    struct sweep_sample top = sample_of(coarse, peaks[0]);
    return (struct sweep_extreme){.kind = EXTREME_BY_WAVES, .at = top.at, .value = top.value};
}

struct sweep_extreme sweep_extreme_find(const struct sweep_curve *curve, bool largest)
{
    struct search search = search_of(curve, largest);
    struct sweep_extreme best = find_highest(&search);
    if (search.wavy)
        best = find_among_waves(&search);
    best.value *= search.sign;
    return best;
}

bool sweep_curve_varies(const struct sweep_curve *curve)
{
    /* A nudge is enough to change every rounding of a run, and too small to change its result. */
    const double nudge = 1e-9, least_range_in_jitters = 20;
    enum { NUDGES = 3 };
    double low = NAN, high = NAN, jitter = 0, from = NAN;
    for (size_t i = 0; i < curve->count; i++) {
        low = fmin(low, curve->samples[i].value);
        high = fmax(high, curve->samples[i].value);
        if (isnan(from) && i + 1 < curve->count && !isnan(curve->samples[i].value))
            from = (curve->samples[i].at + curve->samples[i + 1].at) / 2;
    }
    if (!is_above(high, low))
        return false;
    double span = curve->samples[1].at - curve->samples[0].at;
    double base = curve->evaluate(from, curve->context);
    for (int i = 1; i <= NUDGES; i++)
        jitter =
            fmax(jitter, fabs(curve->evaluate(from + i * nudge * span, curve->context) - base));
    return high - low > least_range_in_jitters * jitter;
}
