#include "analysis/features/cycles.h"

#include <math.h>

enum { MOST_HUMPS = 200, ENOUGH_TURNS = 6, ZIGZAG_ROWS = 8 };

/* Mismatches, as fractions of a swing or of its duration. An exact repeat is right to every digit
 * that is shown; a near one may be a transient's end; a rough one is only recognisable. */
static const double exact = 1e-5, near = 0.02, rough = 0.05;
/* The most that is ever put down to the rows or the method. */
static const double coarse = 0.2;
/* A swing that has died away to less than this many times the noise cannot be timed well. */
static const double clearance = 1e5;

/* Swing k leads from turn k - 1 to turn k. A cycle has `length` of them. */
struct swings {
    const struct turn *turns;
    long last;
    bool lenient; /* what the spacing of the rows could explain is no mismatch */
};

static double height(const struct swings *swings, long k)
{
    return fabs(swings->turns[k].top.value - swings->turns[k - 1].top.value);
}

static double time_between(const struct swings *swings, long from, long to)
{
    return fabs(swings->turns[to].top.time - swings->turns[from].top.time);
}

/* As a fraction of the earlier one's. A jump takes no time, and so matches only a jump. */
static double change_in_duration(const struct swings *swings, long k, long earlier)
{
    double now = time_between(swings, k - 1, k),
           before = time_between(swings, earlier - 1, earlier);
    return now == before ? 0 : fabs(now / before - 1);
}

/* The last turn of the last cycle whose time an event gives it; or -1. */
static long last_at_event(const struct swings *swings, long length)
{
    for (long k = swings->last; k >= length && k > swings->last - length; k--) {
        if (swings->turns[k].at_event && swings->turns[k - length].at_event)
            return k;
    }
    return -1;
}

/* Of a swing's height and duration, as fractions of them. */
static struct point doubt_of(const struct swings *swings, long k)
{
    const struct turn *from = &swings->turns[k - 1], *to = &swings->turns[k];
    double noise = (from->noise + to->noise) / height(swings, k);
    /* A top is level, so its time has half the digits of its height. */
    struct point doubt = {sqrt(noise) / 10, noise};
    if (swings->lenient) {
        doubt.time +=
            fmin((from->error.time + to->error.time) / time_between(swings, k - 1, k), coarse);
        doubt.value += fmin((from->error.value + to->error.value) / height(swings, k), coarse);
    }
    return doubt;
}

static double ratio(const struct swings *swings, long k, long length)
{
    return height(swings, k) / height(swings, k - length);
}

/* How far a swing is from being that of a cycle before, scaled as swing `model` is. */
static double mismatch(const struct swings *swings, long k, long length, long model)
{
    struct point now = doubt_of(swings, k), before = doubt_of(swings, k - length);
    double in_time = change_in_duration(swings, k, k - length) - now.time - before.time;
    double in_height = fabs(ratio(swings, k, length) / ratio(swings, model, length) - 1) -
                       now.value - before.value - doubt_of(swings, model).value -
                       doubt_of(swings, model - length).value;
    return fmax(fmax(in_time, in_height), 0);
}

/* The turn from which it repeats to the end. */
static long start_of_repeats(const struct swings *swings, long length, double tolerance)
{
    long k = swings->last;
    while (k > length && mismatch(swings, k, length, swings->last) <= tolerance)
        k--;
    return k - length;
}

struct cycles cycles_without_period(enum cycles_kind kind)
{
    return (struct cycles){.kind = kind, .period = NAN, .growth = NAN};
}

/* Over as many whole cycles as there are from a turn on. */
static struct cycles measure(const struct swings *swings, enum cycles_kind kind, long first,
                             long length)
{
    struct cycles cycles = {.kind = kind,
                            .growth = NAN,
                            .humps = (int)(length / 2),
                            .repeats = (swings->last - first) / length,
                            .first_turn = first,
                            .end = swings->turns[swings->last].top.time,
                            .is_late = first > 2 && first > swings->last / 4};
    long last = swings->last, count = (last - first - 1) / length;
    cycles.period =
        time_between(swings, last - cycles.repeats * length, last) / (double)cycles.repeats;
    if (count == 0)
        return cycles;
    /* The tallest swing of the first cycle is the best known. */
    long from = first + 1;
    for (long k = from; length > 2 && k <= first + length && k + count * length <= last; k++)
        from = height(swings, k) > height(swings, from) ? k : from;
    long to = from + count * length;
    cycles.growth = pow(height(swings, to) / height(swings, from), 1 / (double)count) - 1;
    /* Less than this may be the end of a transient, or the spacing of the rows. */
    double doubt =
        3 * (doubt_of(swings, from).value + doubt_of(swings, to).value + 3 * exact) / (double)count;
    if (fabs(cycles.growth) <= fmin(doubt, near / 10))
        cycles.growth = 0;
    else if (fabs(cycles.growth) <= doubt)
        cycles.growth_error = doubt;
    return cycles;
}

/* The shortest cycle that repeats over the last quarter of the turns at least. A longer one is
 * preferred if it explains an earlier part where the shorter fails outright, as with bursts. */
static struct cycles find_steady(const struct swings *swings, double tolerance)
{
    struct cycles best = cycles_without_period(CYCLES_IRREGULAR);
    long explained = swings->last + 1;
    for (long length = 2; length <= 2L * MOST_HUMPS && length < swings->last; length += 2) {
        long first = start_of_repeats(swings, length, tolerance),
             matched = swings->last - first - length;
        long needed = length == 2 ? 2 : 3;
        if (matched < needed || matched < length / 4 || swings->last - first < swings->last / 4 ||
            first >= explained)
            continue;
        best = measure(swings, CYCLES_STEADY, first, length);
        explained = start_of_repeats(swings, length, rough) - length;
    }
    return best;
}

static double worst_mismatch(const struct swings *swings, long length, long last, long count)
{
    double worst = 0;
    for (long k = last; k > last - count; k--)
        worst = fmax(worst, mismatch(swings, k, length, k - 1));
    return worst;
}

/* The mismatch is small at the end, and falls steadily over three stretches before it. That of a
 * quasi-periodic motion may be small too, but it does not fall. */
static bool is_settling(const struct swings *swings, long length)
{
    const double fall = 0.5;
    long last = swings->last, stretch = (last - length - 1) / 3;
    if (stretch < length)
        return false;
    double late = worst_mismatch(swings, length, last, stretch);
    if (worst_mismatch(swings, length, last, length) > near)
        return false;
    double middle = worst_mismatch(swings, length, last - stretch, stretch),
           early = worst_mismatch(swings, length, last - 2 * stretch, stretch);
    /* A long transient keeps the mismatch high for a while before it starts to fall. */
    double first_fall = late < near / 10 ? 1 : fall;
    return late < 2 * rough && late < fall * middle && middle < first_fall * early;
}

static struct cycles measure_last(const struct swings *swings, long length)
{
    long last = swings->last;
    struct cycles cycles = measure(swings, CYCLES_SETTLING, last - length - 1, length);
    cycles.is_late = true;
    /* What is still to come is taken to be no more than the change over the last sixth. */
    for (long k = last - 1; k > length && (k >= last - length || k >= last - last / 6); k--) {
        double period = time_between(swings, k - length, k), growth = ratio(swings, k, length) - 1;
        cycles.period_error = fmax(cycles.period_error, fabs(period - cycles.period));
        cycles.growth_error = fmax(cycles.growth_error, fabs(growth - cycles.growth));
    }
    if (fabs(cycles.growth) <= fmin(cycles.growth_error, rough))
        cycles.growth = 0;
    return cycles;
}

static struct cycles find_settling(const struct swings *swings)
{
    for (long length = 2; length <= 2L * MOST_HUMPS && 4 * length < swings->last; length += 2) {
        if (is_settling(swings, length))
            return measure_last(swings, length);
    }
    return cycles_without_period(CYCLES_IRREGULAR);
}

/* A transient that alternates makes several cycles together repeat sooner than one does. It shows
 * itself by the differences between them still dying away. */
static struct cycles shorten(const struct swings *swings, struct cycles cycles)
{
    const double fall = 0.85;
    long length = 2L * cycles.humps, last = swings->last;
    for (long part = 2; part < length && last > 3 * length + part; part += 2) {
        if (length % part)
            continue;
        double late = worst_mismatch(swings, part, last, length),
               middle = worst_mismatch(swings, part, last - length, length),
               early = worst_mismatch(swings, part, last - 2 * length, length);
        if (late > 0 && late < coarse && late < fall * middle && middle < fall * early)
            return measure_last(swings, part);
    }
    return cycles;
}

/* Whether the swings only grow or only shrink, at a pace that changes little. */
static bool is_spiral(const struct swings *swings, long first, enum motion motion)
{
    /* The rises and the falls are judged apart, as the middle may be moving. */
    bool grows[] = {true, true}, shrinks[] = {true, true};
    for (long k = first + 3; k <= swings->last; k++) {
        double doubt = doubt_of(swings, k).value + doubt_of(swings, k - 2).value + exact;
        grows[k % 2] &= ratio(swings, k, 2) > 1 - doubt;
        shrinks[k % 2] &= ratio(swings, k, 2) < 1 + doubt;
        /* A free oscillator's pace follows its size; a pace that follows the clock is a chirp. */
        long other = motion == MOTION_TIMED ? first + 2 : k - 1;
        double change = time_between(swings, k - 2, k) / time_between(swings, other - 2, other) - 1;
        double allowed = (motion == MOTION_TIMED ? near : rough) + doubt_of(swings, k).time;
        if (motion != MOTION_PLANAR && fabs(change) > allowed)
            return false;
    }
    /* A lone pair of peaks is a cycle only if the trough is half way. */
    if (motion != MOTION_PLANAR && swings->last == 2)
        return fabs(time_between(swings, 0, 1) / time_between(swings, 1, 2) - 1) < rough;
    return (grows[0] || shrinks[0]) && (grows[1] || shrinks[1]);
}

static struct cycles find_drifting(const struct swings *swings, enum motion motion)
{
    long first = 0;
    if (!is_spiral(swings, first, motion)) {
        first = swings->last / 4;
        if (swings->last < ENOUGH_TURNS || !is_spiral(swings, first, motion))
            return cycles_without_period(CYCLES_IRREGULAR);
    }
    struct cycles cycles = measure(swings, CYCLES_DRIFTING, first, 2);
    /* Where the rises grow and the falls shrink, it is the middle that moves. */
    if (swings->last - first >= 4 &&
        (ratio(swings, swings->last, 2) > 1) != (ratio(swings, swings->last - 1, 2) > 1))
        cycles.growth = NAN;
    /* From the first peak to the last, as a reader would work it out from the table. */
    long from = first + !swings->turns[first].is_peak,
         to = swings->last - !swings->turns[swings->last].is_peak;
    if (to <= from)
        return cycles_without_period(CYCLES_TOO_FEW);
    cycles.repeats = (to - from) / 2;
    cycles.period =
        fabs(swings->turns[to].row.time - swings->turns[from].row.time) / (double)cycles.repeats;
    /* A forced motion has one true period, which these only approach. */
    for (long k = first + 2; motion == MOTION_TIMED && k <= swings->last; k++)
        cycles.period_error =
            fmax(cycles.period_error, fabs(time_between(swings, k - 2, k) - cycles.period));
    return cycles;
}

static struct swings swings_of(const struct series *series, bool lenient)
{
    struct swings swings = {series->turns, series->turn_count - 1, lenient};
    long last = swings.last;
    while (last >= 4 && height(&swings, last) < clearance * swings.turns[last].noise)
        last--;
    /* One that was faint all along has not died away. */
    if (last < swings.last && height(&swings, last) > 2 * height(&swings, swings.last))
        swings.last = last;
    return swings;
}

static struct cycles find(const struct series *series, enum motion motion, bool lenient)
{
    if (series->peaks.count < 2 || series->turn_count < 3 || series->poles.count)
        return cycles_without_period(CYCLES_TOO_FEW);
    struct swings swings = swings_of(series, lenient);
    struct cycles cycles = find_steady(&swings, exact);
    if (cycles.kind == CYCLES_IRREGULAR)
        cycles = find_settling(&swings);
    if (cycles.kind == CYCLES_IRREGULAR)
        cycles = find_drifting(&swings, motion);
    return shorten(&swings, cycles);
}

/* Events time a cycle better than its other turns do, which shift while a transient lasts. But the
 * times between them must be the same, or be coming to a limit: a bouncing ball's only shrink. */
static struct cycles time_by_events(const struct series *series, struct cycles cycles)
{
    const double same = 1e-7, fall = 0.95;
    if (isnan(cycles.period))
        return cycles;
    struct swings swings = swings_of(series, false);
    long length = 2L * cycles.humps, last = last_at_event(&swings, length);
    if (last < 0)
        return cycles;
    double periods[3] = {NAN, NAN, NAN};
    for (long i = 0, k = last; i < (long)COUNT_OF(periods) && k >= length; i++, k -= length)
        periods[i] = time_between(&swings, k - length, k);
    double change = fabs(periods[0] / periods[1] - 1), earlier = fabs(periods[1] / periods[2] - 1);
    if (change <= same) {
        cycles.period = periods[0];
        cycles.period_error = 0;
        cycles.is_even = true;
        for (long k = last; k >= length; k -= length)
            cycles.is_even &= fabs(time_between(&swings, k - length, k) / periods[0] - 1) <= same;
    } else if (!(change <= exact || (change < near && change < fall * earlier))) {
        return cycles_without_period(isnan(change) ? CYCLES_TOO_FEW : CYCLES_IRREGULAR);
    }
    return cycles;
}

struct cycles cycles_find(const struct series *series, enum motion motion)
{
    return time_by_events(series, find(series, motion, false));
}

/* Whether it ends by turning every few rows, which is the method's doing and no sampled wave. */
static bool ends_in_zigzag(const struct series *series)
{
    struct swings swings = {series->turns, series->turn_count - 1, false};
    return swings.last >= 2 && time_between(&swings, swings.last - 2, swings.last) <
                                   ZIGZAG_ROWS * series->turns[swings.last].reach;
}

static struct cycles find_guided(const struct series *series, enum motion motion,
                                 const struct cycles *truth)
{
    bool lenient =
        !isnan(truth->period) || (truth->kind == CYCLES_TOO_FEW && !ends_in_zigzag(series));
    struct cycles cycles = find(series, motion, lenient);
    if (cycles.kind == CYCLES_TOO_FEW || isnan(truth->period))
        return cycles;
    struct swings swings = swings_of(series, true);
    /* Means are set beside means. */
    if (truth->kind == CYCLES_DRIFTING && cycles.is_late && is_spiral(&swings, 0, motion))
        return find_drifting(&swings, motion);
    if (cycles.humps == truth->humps)
        return cycles;
    /* A method's own errors blur the repeats, and may happen to repeat after several of them. */
    long length = 2L * truth->humps;
    if (swings.last <= length + 1)
        return cycles;
    double tolerance = near;
    if (cycles.kind == CYCLES_IRREGULAR)
        tolerance = motion == MOTION_PLANAR ? coarse : rough;
    long first = start_of_repeats(&swings, length, tolerance);
    bool repeats = swings.last - first > length + 1 && swings.last - first >= swings.last / 2;
    bool is_shorter =
        cycles.kind == CYCLES_STEADY && cycles.humps < truth->humps && !cycles.is_late;
    return repeats && !is_shorter ? measure(&swings, CYCLES_STEADY, first, length) : cycles;
}

/* The turn from which events have ended every cycle up to `last`, each within a step of its time.
 */
static long start_of_even_events(const struct swings *swings, long last, long length, long earliest)
{
    double latest = time_between(swings, last - length, last);
    long first = last - length;
    while (first - length >= earliest && swings->turns[first - length].at_event &&
           fabs(time_between(swings, first - length, first) - latest) <=
               2 * swings->turns[first].reach)
        first -= length;
    return first;
}

/* An event waits for a row, so the times between events are uneven and only their mean will do. By
 * the same waiting the rows may repeat only after several true cycles, or where none are. */
static struct cycles time_rows_by_events(const struct series *series, struct cycles cycles,
                                         const struct cycles *truth)
{
    if (cycles.kind == CYCLES_TOO_FEW)
        return cycles;
    bool is_guided = !isnan(truth->period);
    struct swings swings = swings_of(series, true);
    long length = 2L * (is_guided ? truth->humps : cycles.humps),
         last = last_at_event(&swings, length);
    if (last < 0)
        return cycles;
    if (!is_guided)
        return truth->kind == CYCLES_IRREGULAR ? cycles_without_period(CYCLES_TOO_FEW)
                                               : time_by_events(series, cycles);
    bool is_alike = !isnan(cycles.period) && cycles.humps == truth->humps;
    long earliest = is_alike && !truth->is_even ? cycles.first_turn : 0;
    long first = start_of_even_events(&swings, last, length, earliest);
    if (!is_alike) {
        if (last - first < 2 * length || last - first < swings.last / 2)
            return cycles;
        cycles = measure(&swings, CYCLES_DRIFTING, first, length);
        cycles.growth = NAN;
    }
    cycles.period = time_between(&swings, first, last) * (double)length / (double)(last - first);
    return cycles;
}

struct cycles cycles_find_in_run(const struct series *series, enum motion motion,
                                 const struct cycles *truth)
{
    struct series part = *series;
    /* Where the true motion has stopped, as under dry friction, the rows may chatter on. */
    if (!isnan(truth->period) && ends_in_zigzag(series) &&
        truth->period > 2 * ZIGZAG_ROWS * series->turns[series->turn_count - 1].reach) {
        double end = fabs(truth->end - series->first.time) + truth->period / 8;
        while (part.turn_count &&
               fabs(part.turns[part.turn_count - 1].top.time - series->first.time) > end)
            part.turn_count--;
    }
    return time_rows_by_events(&part, find_guided(&part, motion, truth), truth);
}

double cycles_lag(const struct series *leader, const struct cycles *leading,
                  const struct series *follower, const struct cycles *following)
{
    double period = leading->period, sum = 0;
    if (leading->humps != 1 || following->humps != 1 ||
        fabs(following->period / period - 1) > 2 * rough)
        return NAN;
    const struct point *peaks = follower->peaks.items;
    double direction = leader->turns[1].row.time >= leader->turns[0].row.time ? 1 : -1;
    struct range lags = range_empty();
    long count = 0, next = 0;
    for (long i = leading->first_turn; i < leader->turn_count; i++) {
        const struct turn *turn = &leader->turns[i];
        while (next < follower->peaks.kept && (peaks[next].time - turn->row.time) * direction < 0)
            next++;
        if (!turn->is_peak || next == follower->peaks.kept)
            continue;
        double lag = fabs(peaks[next].time - turn->row.time);
        range_include(&lags, lag);
        sum += lag;
        count++;
    }
    return count && lags.high - lags.low < period / 4 ? sum / (double)count : NAN;
}
