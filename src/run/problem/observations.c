#include "run/problem/observations.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/range.h"
#include "base/sort.h"

/* Of the span. An end that was worked out from the step may fall this short of a typed time. */
static const double rounding = 1e-12;

enum { DIGITS = 10 };

bool observations_exist(const struct problem *problem)
{
    for (int i = 0; i < model_series_count(problem->model); i++) {
        if (problem->observed[i])
            return true;
    }
    return false;
}

static bool is_within(const struct problem *problem, double end, double time)
{
    double gone = (time - problem->start) * copysign(1, problem->plan.step);
    return gone >= 0 && gone <= fabs(end - problem->start) * (1 + rounding);
}

bool observations_cover(const struct problem *problem, double time)
{
    return is_within(problem, problem->until, time);
}

static int compare_forwards(const void *first, const void *second)
{
    const struct observation *a = first, *b = second;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->series != b->series)
        return a->series - b->series;
    return (a->value > b->value) - (a->value < b->value);
}

static int compare_backwards(const void *first, const void *second)
{
    const struct observation *a = first, *b = second;
    return a->time != b->time ? compare_forwards(b, a) : compare_forwards(a, b);
}

struct observations observations_gather(const struct problem *problem)
{
    struct observations all = {0};
    for (int series = 0; series < model_series_count(problem->model); series++) {
        const struct data_set *set = problem->observed[series];
        for (size_t i = 0; set && i < set->count; i++) {
            if (!is_within(problem, problem->until, set->points[i].time))
                continue;
            all.items = memory_grow(all.items, all.count, sizeof *all.items);
            all.items[all.count++] =
                (struct observation){series, set->points[i].time, set->points[i].value};
        }
    }
    sort_items(all.items, all.count, sizeof *all.items,
               problem->plan.step > 0 ? compare_forwards : compare_backwards);
    return all;
}

void observations_free(struct observations *observations)
{
    free(observations->items);
    *observations = (struct observations){0};
}

double observations_variation(const struct observations *observations, int series)
{
    int last = 0;
    for (size_t i = 0; i < observations->count; i++)
        last = observations->items[i].series > last ? observations->items[i].series : last;
    struct {
        double count, mean;
    } *seen = memory_alloc((size_t)last + 1, sizeof *seen);
    double total = 0;
    for (size_t i = 0; i < observations->count; i++) {
        const struct observation *at = &observations->items[i];
        if (series >= 0 && at->series != series)
            continue;
        /* Welford's update, which loses no digits to a large mean. */
        double from_mean = at->value - seen[at->series].mean;
        seen[at->series].mean += from_mean / ++seen[at->series].count;
        total += from_mean * (at->value - seen[at->series].mean);
    }
    free(seen);
    return total;
}

/* Of all the data, whether within the run or not. */
static struct range observed_times(const struct problem *problem)
{
    struct range times = range_empty();
    for (int series = 0; series < model_series_count(problem->model); series++) {
        const struct data_set *set = problem->observed[series];
        for (size_t i = 0; set && i < set->count; i++)
            range_include(&times, set->points[i].time);
    }
    return times;
}

void observations_note_late_start(const struct problem *problem, struct lines *notes)
{
    enum { LATE = 5 /* times the data's own span */ };
    struct range times = observed_times(problem);
    if (times.high <= times.low || times.low - problem->start <= LATE * (times.high - times.low))
        return;
    struct numeral first = number_brief(times.low, DIGITS);
    lines_note(notes,
               "the data begin at %s = %s, long after the run's start at %s; to start with them, "
               "write the starting values as %s(%s) = ...",
               model_time(problem->model), first.text, number_brief(problem->start, DIGITS).text,
               model_variable(problem->model, 0)->name, first.text);
}

void observations_note_outside(const struct problem *problem, double end, struct lines *notes)
{
    long outside = 0, total = 0;
    for (int series = 0; series < model_series_count(problem->model); series++) {
        const struct data_set *set = problem->observed[series];
        for (size_t i = 0; set && i < set->count; i++, total++)
            outside += !is_within(problem, end, set->points[i].time);
    }
    if (!outside)
        return;
    struct range times = observed_times(problem);
    struct buffer which = {0};
    if (outside == total)
        buffer_add(&which, "all the data lie");
    else
        buffer_format(&which, "%s of the %s data points %s", number_count(outside).text,
                      number_count(total).text, outside == 1 ? "lies" : "lie");
    lines_note(notes,
               "%s outside the run, and %s left out: the data go from %s = %s to %s, and the run "
               "from %s to %s",
               which.data, outside == 1 && total > 1 ? "is" : "are", model_time(problem->model),
               number_brief(times.low, DIGITS).text, number_brief(times.high, DIGITS).text,
               number_brief(problem->start, DIGITS).text, number_brief(end, DIGITS).text);
    buffer_free(&which);
}

/* The points of a set are in order of time. NULL if none is so near. */
static const struct data_point *point_near(const struct data_set *set, double time, double reach)
{
    size_t low = 0, high = set->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (set->points[middle].time < time - reach)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set->count && set->points[low].time <= time + reach ? &set->points[low] : NULL;
}

struct observed_jump observations_find_at_jump(const struct problem *problem, const double *before,
                                               const double *after)
{
    double reach = rounding * fabs(after[0] - problem->start);
    for (int series = 0; series < model_series_count(problem->model); series++) {
        const struct data_set *set = problem->observed[series];
        if (!set || before[1 + series] == after[1 + series])
            continue;
        const struct data_point *point = point_near(set, after[0], reach);
        if (point)
            return (struct observed_jump){true, series, point->time};
    }
    return (struct observed_jump){0};
}

void observations_note_jump(const struct problem *problem, struct observed_jump jump,
                            struct lines *notes)
{
    if (!jump.found)
        return;
    lines_note(notes,
               "%s is observed at %s = %s, just as an event changes it, and is held to the value "
               "after the event; if it was measured before, give it a slightly earlier time",
               model_series(problem->model, jump.series)->name, model_time(problem->model),
               number_brief(jump.time, DIGITS).text);
}
