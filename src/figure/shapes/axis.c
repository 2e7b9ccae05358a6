#include "figure/shapes/axis.h"

#include <math.h>

enum { DECADES_ABOVE_ZERO = 8, MOST_LABEL_DIGITS = 15 };

/* Within these, the length of a scale cannot overflow, nor its tick underflow. */
static const double largest = 1e300, smallest = 1e-290;
/* A range narrower than this fraction of its size is a constant and its rounding error. */
static const double flat = 1e-11;
/* A quotient such as 0.3/0.1 misses its whole number by rounding. This is far more than that, and
 * far less than a dot. */
static const double slack = 1e-9;

static double round_tick(double length, int ticks)
{
    /* A little short, so that a length that divides exactly does not get the next size up. */
    return number_ladder(length / ticks * 0.999, true);
}

static struct scale fit_decades(struct range range, int ticks)
{
    struct scale scale = {.high = ceil(log10(range.high) + slack), .logarithmic = true};
    scale.low = range.low > 0 ? floor(log10(range.low)) : scale.high - DECADES_ABOVE_ZERO;
    scale.tick = fmax(round_tick(scale.high - scale.low, ticks), 1);
    return scale;
}

static struct scale fit_linear(struct range range, enum axis_ends ends, int ticks)
{
    struct scale scale = {.low = range.low, .high = range.high};
    double size = range_size(range);
    if (scale.high - scale.low <= flat * size || size < smallest) {
        double reach = size < smallest ? 1 : size / 10;
        scale.low -= reach;
        scale.high += reach;
    }
    scale.tick = round_tick(scale.high - scale.low, ticks);
    if (ends == AXIS_ROUNDED) {
        /* Half a tick is round enough for an end, and wastes less room. */
        double unit = scale.tick / 2;
        scale.low = floor(scale.low / unit + slack) * unit;
        scale.high = ceil(scale.high / unit - slack) * unit;
    }
    return scale;
}

struct scale scale_fit(const struct axis *axis, int ticks)
{
    struct range range = {fmax(axis->range.low, -largest), fmin(axis->range.high, largest)};
    if (!(range.low <= range.high))
        return (struct scale){.low = 0, .high = 1, .tick = 1};
    if (ticks < 1)
        ticks = 1;
    if (axis->logarithmic && range.high > 0)
        return fit_decades(range, ticks);
    return fit_linear(range, axis->ends, ticks);
}

double scale_fraction(const struct scale *scale, double value)
{
    if (scale->logarithmic)
        value = value > 0 ? log10(value) : NAN;
    return (value - scale->low) / (scale->high - scale->low);
}

double scale_value(const struct scale *scale, double fraction)
{
    double value = scale->low + fraction * (scale->high - scale->low);
    return scale->logarithmic ? pow(10, value) : value;
}

static struct numeral label_at(const struct scale *scale, double place)
{
    if (scale->logarithmic)
        return number_brief(pow(10, place), 1);
    /* Enough digits to tell a tick from its neighbours. */
    double size = fmax(fabs(scale->low), fabs(scale->high));
    double digits = fmax(log10(size / scale->tick) + 2, 2);
    return number_brief(place, (int)fmin(digits, MOST_LABEL_DIGITS));
}

bool scale_tick(const struct scale *scale, int index, double *fraction, struct numeral *label)
{
    double place = (ceil(scale->low / scale->tick - slack) + index) * scale->tick;
    *fraction = fmin(fmax((place - scale->low) / (scale->high - scale->low), 0), 1);
    *label = label_at(scale, place);
    return place <= scale->high + slack * scale->tick;
}

int scale_label_width(const struct scale *scale)
{
    struct numeral label;
    double fraction;
    size_t width = 1;
    for (int i = 0; scale_tick(scale, i, &fraction, &label); i++) {
        if (label.length > width)
            width = label.length;
    }
    return (int)width;
}

struct spot viewport_spot(const struct viewport *viewport, struct figure_point point)
{
    return (struct spot){scale_fraction(&viewport->x, point.x) * (viewport->across - 1),
                         (1 - scale_fraction(&viewport->y, point.y)) * (viewport->down - 1)};
}

struct figure_point viewport_point(const struct viewport *viewport, struct spot spot)
{
    return (struct figure_point){
        scale_value(&viewport->x, spot.across / fmax(viewport->across - 1, 1)),
        scale_value(&viewport->y, 1 - spot.down / fmax(viewport->down - 1, 1))};
}

/* Moves an end of a line, given by two of its coordinates, back to a limit on the first. It is
 * worked from the other end, as this one may be so far away that it has no digits to spare. */
static void pull_in(double *along, double *aside, double other_along, double other_aside,
                    struct range limits)
{
    double limit = fmin(fmax(*along, limits.low), limits.high);
    if (limit == *along)
        return;
    *aside = other_aside + (*aside - other_aside) / (*along - other_along) * (limit - other_along);
    *along = limit;
}

static bool misses(double a, double b, struct range limits)
{
    return !isfinite(a - b) || fmax(a, b) < limits.low || fmin(a, b) > limits.high;
}

bool viewport_clip(const struct viewport *viewport, double margin, struct spot *from,
                   struct spot *to)
{
    struct range across = {-margin, viewport->across - 1 + margin};
    struct range down = {-margin, viewport->down - 1 + margin};
    if (misses(from->across, to->across, across) || misses(from->down, to->down, down))
        return false;
    pull_in(&from->across, &from->down, to->across, to->down, across);
    pull_in(&to->across, &to->down, from->across, from->down, across);
    if (misses(from->down, to->down, down))
        return false;
    pull_in(&from->down, &from->across, to->down, to->across, down);
    pull_in(&to->down, &to->across, from->down, from->across, down);
    return true;
}
