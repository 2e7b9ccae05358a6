#include "figure/plots/data_pairs.h"

#include <math.h>

#include "run/problem/observations.h"

static void add(struct data_pairs *pairs, const struct problem *problem, size_t x, size_t y)
{
    if (!observations_cover(problem, pairs->x_set->points[x].time))
        return;
    pairs->items = memory_grow(pairs->items, pairs->count, sizeof *pairs->items);
    pairs->items[pairs->count++] = (struct data_pair){x, y};
}

/* How many points from `first` on are at that time. */
static size_t count_at(const struct data_set *set, size_t first, double time)
{
    size_t end = first;
    while (end < set->count && set->points[end].time == time)
        end++;
    return end - first;
}

static void match_times(struct data_pairs *pairs, const struct problem *problem)
{
    const struct data_set *across = pairs->x_set, *upwards = pairs->y_set;
    for (size_t x = 0, y = 0; x < across->count && y < upwards->count;) {
        double time = fmin(across->points[x].time, upwards->points[y].time);
        size_t xs = count_at(across, x, time), ys = count_at(upwards, y, time);
        if (xs > 1 && ys > 1) {
            pairs->ambiguous |= observations_cover(problem, time);
        } else {
            for (size_t i = 0; i < xs; i++) {
                for (size_t j = 0; j < ys; j++)
                    add(pairs, problem, x + i, y + j);
            }
        }
        x += xs;
        y += ys;
    }
}

struct data_pairs data_pairs_find(const struct problem *problem, int x, int y)
{
    if (x == 0 && y == 0)
        return (struct data_pairs){0};
    struct data_pairs pairs = {.x_set = problem->observed[(x ? x : y) - 1],
                               .y_set = problem->observed[(y ? y : x) - 1]};
    if (!pairs.x_set || !pairs.y_set)
        return pairs;
    if (pairs.x_set != pairs.y_set) {
        match_times(&pairs, problem);
        return pairs;
    }
    for (size_t i = 0; i < pairs.x_set->count; i++)
        add(&pairs, problem, i, i);
    return pairs;
}

double data_pairs_coordinate(const struct data_point *point, int column)
{
    return column == 0 ? point->time : point->value;
}
