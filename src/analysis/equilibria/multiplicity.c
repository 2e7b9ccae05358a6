#include "analysis/equilibria/multiplicity.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/sort.h"

enum { MOST_REPEATS = 24 };

struct member {
    double complex value;
    double distance;
    size_t index;
};

static int by_distance(const void *left, const void *right)
{
    const struct member *a = left, *b = right;
    return (a->distance > b->distance) - (a->distance < b->distance);
}

static double complex mean_of(const struct member *members, size_t count)
{
    double complex sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += members[i].value;
    return sum / (double)count;
}

/* Whether the polynomial with these roots, about their mean and in units of `scale`, is z^count but
 * for rounding. Roots that are merely close fail this long before they are as close as a ring. */
static bool is_ring(const struct member *members, size_t count, double scale, double tolerance)
{
    double complex mean = mean_of(members, count), coefficients[MOST_REPEATS + 1] = {1};
    for (size_t i = 0; i < count; i++) {
        for (size_t k = i + 1; k > 0; k--)
            coefficients[k] -= coefficients[k - 1] * (members[i].value - mean) / scale;
    }
    for (size_t k = 2; k <= count; k++) {
        if (!(cabs(coefficients[k]) <= tolerance))
            return false;
    }
    return true;
}

/* How many of the first members are one eigenvalue. */
static size_t ring_size(const struct member *members, size_t total)
{
    for (size_t count = total < MOST_REPEATS ? total : MOST_REPEATS; count > 1; count--) {
        /* The rounding grows as the binomial coefficients do, and with other eigenvalues near. */
        double tolerance = fmin(1e-13 * pow(4, (double)count) * (total > count ? 100 : 1), 1e-5);
        if (is_ring(members, count, cabs(mean_of(members, count)), tolerance))
            return count;
    }
    return 1;
}

void multiplicity_restore(double *parts, size_t total, double diagonal)
{
    struct member *all = memory_alloc(total, sizeof *all);
    for (size_t i = 0; i < total; i++)
        all[i] = (struct member){parts[2 * i] + parts[2 * i + 1] * I, 0, i};
    /* A ring about zero has no size of its own to be judged by. */
    if (total <= MOST_REPEATS && cabs(mean_of(all, total)) < 1e-14 * diagonal &&
        is_ring(all, total, diagonal, 1e-14)) {
        memset(parts, 0, 2 * total * sizeof *parts);
        total = 0;
    }
    for (struct member *rest = all; total > 0;) {
        for (size_t i = 0; i < total; i++)
            rest[i].distance = cabs(rest[i].value - rest->value);
        sort_items(rest, total, sizeof *rest, by_distance);
        size_t count = ring_size(rest, total);
        double complex mean = mean_of(rest, count);
        for (size_t i = 0; i < count; i++) {
            parts[2 * rest[i].index] = creal(mean);
            parts[2 * rest[i].index + 1] = cimag(mean);
        }
        rest += count;
        total -= count;
    }
    free(all);
}
