#include "reference/chebyshev.h"

#include <math.h>
#include <string.h>

#include "system/processor.h"

/* One above the order of the steps, so that the polynomial adds no error of its own. */
enum { DEGREE = 9, TERMS = DEGREE + 1, ANGLES = 2 * DEGREE };
/* Times that are summed side by side. It divides CHEBYSHEV_MOST_PLACES. */
enum { LANES = 8 };

static void path_at(const void *context, double time, double *state)
{
    chebyshev_at(context, time, state);
}

struct chebyshev *chebyshev_create(struct arena *arena, int count)
{
    struct chebyshev *self = arena_alloc(arena, 1, sizeof *self);
    size_t size = (size_t)count;
    *self =
        (struct chebyshev){.count = count,
                           .start = arena_alloc(arena, size, sizeof(double)),
                           .coefficients = arena_alloc(arena, TERMS * size, sizeof(double)),
                           .curvature = arena_alloc(arena, size, sizeof(double)),
                           .weights = arena_alloc(arena, (size_t)DEGREE * TERMS, sizeof(double)),
                           .cosines = arena_alloc(arena, ANGLES, sizeof(double)),
                           .sample = arena_alloc(arena, size, sizeof(double))};
    self->path = (struct path){.at = path_at, .context = self, .curvature = self->curvature};
    for (int i = 0; i < ANGLES; i++)
        self->cosines[i] = cos(M_PI * i / DEGREE);
    for (int point = 0; point < DEGREE; point++) {
        for (int k = 0; k <= DEGREE; k++)
            self->weights[point * TERMS + k] = self->cosines[point * k % ANGLES] * (point ? 2 : 1) /
                                               (k % DEGREE ? DEGREE : 2 * DEGREE);
    }
    return self;
}

/* Markov's bound on each term's second derivative. */
static void bound_curvature(struct chebyshev *self)
{
    double half = (self->path.to - self->path.from) / 2;
    for (int i = 0; i < self->count; i++) {
        double sum = 0;
        for (int k = 2; k <= DEGREE; k++)
            sum += fabs(self->coefficients[i * TERMS + k]) * k * k * (k * k - 1) / 3;
        self->curvature[i] = sum / half / half;
    }
}

/* The polynomial is of the change since the start, so that a constant stays exactly constant. */
void chebyshev_fit(struct chebyshev *polynomial, struct tight_step *step, double from,
                   const double *first, double to, const double *last)
{
    size_t count = (size_t)polynomial->count;
    double *sample = polynomial->sample;
    polynomial->path.from = from;
    polynomial->path.to = to;
    memcpy(polynomial->start, first, count * sizeof *first);
    memset(polynomial->coefficients, 0, TERMS * count * sizeof(double));
    for (size_t point = 0; point < DEGREE; point++) {
        memcpy(sample, point ? first : last, count * sizeof *sample);
        double fraction = (1 + polynomial->cosines[point]) / 2;
        /* Only a step that grazes the edge of the domain can fail where the whole one did not. */
        if (point && !tight_step_take(step, from, (to - from) * fraction, sample)) {
            for (size_t i = 0; i < count; i++)
                sample[i] = first[i] + fraction * (last[i] - first[i]);
        }
        const double *weights = polynomial->weights + point * TERMS;
        for (size_t i = 0; i < count; i++) {
            double change = sample[i] - first[i];
            for (size_t k = 0; k <= DEGREE; k++)
                polynomial->coefficients[i * TERMS + k] += weights[k] * change;
        }
    }
    bound_curvature(polynomial);
}

size_t chebyshev_saved_size(const struct chebyshev *polynomial)
{
    return (TERMS + 1) * (size_t)polynomial->count;
}

void chebyshev_save(const struct chebyshev *polynomial, double *saved)
{
    size_t count = (size_t)polynomial->count;
    memcpy(saved, polynomial->curvature, count * sizeof *saved);
    memcpy(saved + count, polynomial->coefficients, TERMS * count * sizeof *saved);
}

void chebyshev_restore(struct chebyshev *polynomial, double from, const double *first, double to,
                       const double *saved)
{
    size_t count = (size_t)polynomial->count;
    polynomial->path.from = from;
    polynomial->path.to = to;
    memcpy(polynomial->start, first, count * sizeof *first);
    memcpy(polynomial->curvature, saved, count * sizeof *saved);
    memcpy(polynomial->coefficients, saved + count, TERMS * count * sizeof *saved);
}

/* By Clenshaw's recurrence. */
void chebyshev_at(const struct chebyshev *polynomial, double time, double *state)
{
    const struct path *path = &polynomial->path;
    /* The sum would leave rounding here, which a variable at zero would show. */
    if (time == path->from) {
        memcpy(state, polynomial->start, (size_t)polynomial->count * sizeof *state);
        return;
    }
    double x = 2 * (time - path->from) / (path->to - path->from) - 1;
    const double *coefficients = polynomial->coefficients;
    for (int i = 0; i < polynomial->count; i++, coefficients += TERMS) {
        double later = 0, sum = 0;
        for (int k = DEGREE; k > 0; k--) {
            double next = 2 * x * sum + (coefficients[k] - later);
            later = sum;
            sum = next;
        }
        state[i] = polynomial->start[i] + (x * sum + (coefficients[0] - later));
    }
}

void chebyshev_place(const struct chebyshev *polynomial, const double *times, int stride, int count,
                     struct chebyshev_places *places)
{
    const struct path *path = &polynomial->path;
    places->count = count;
    for (int n = 0; n < count; n++, times += stride)
        places->x[n] = 2 * (*times - path->from) / (path->to - path->from) - 1;
    for (int n = count; n % LANES; n++)
        places->x[n] = 0;
}

/* The sums of chebyshev_at, in the same order, so the same to the bit. With the recurrence
 * unrolled, the loop over the lanes becomes vector instructions. */
static inline __attribute__((always_inline)) void
sum_in_lanes(const double *restrict coefficients, double start,
             const struct chebyshev_places *restrict places, double *restrict values)
{
    for (int first = 0; first < places->count; first += LANES) {
        const double *x = places->x + first;
        for (int lane = 0; lane < LANES; lane++) {
            double later = 0, sum = 0;
#pragma GCC unroll 9
            for (int k = DEGREE; k > 0; k--) {
                double next = 2 * x[lane] * sum + (coefficients[k] - later);
                later = sum;
                sum = next;
            }
            values[first + lane] = start + (x[lane] * sum + (coefficients[0] - later));
        }
    }
}

WIDE_VECTORS static void sum_in_wide_lanes(const double *restrict coefficients, double start,
                                           const struct chebyshev_places *restrict places,
                                           double *restrict values)
{
    sum_in_lanes(coefficients, start, places, values);
}

void chebyshev_along(const struct chebyshev *polynomial, int variable,
                     const struct chebyshev_places *places, double *values)
{
    const double *coefficients = &polynomial->coefficients[(size_t)variable * TERMS];
    if (processor_has_wide_vectors())
        sum_in_wide_lanes(coefficients, polynomial->start[variable], places, values);
    else
        sum_in_lanes(coefficients, polynomial->start[variable], places, values);
}

double chebyshev_error(const struct chebyshev *polynomial, int variable)
{
    return fabs(polynomial->coefficients[variable * TERMS + DEGREE]);
}
