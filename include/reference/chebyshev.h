/* The solution within one step, as a Chebyshev polynomial through points that are each one shorter
 * step from the same start. It lives in the arena that it is made in. */
#ifndef REFERENCE_CHEBYSHEV_H
#define REFERENCE_CHEBYSHEV_H

#include "machine/scan.h"
#include "reference/tight_step.h"

struct chebyshev {
    struct path path; /* its context is this struct */
    int count;        /* variables */
    double *start;
    double *coefficients;
    double *curvature;
    double *sample;
    double *cosines, *weights; /* of the points, the same for every fit */
};

enum { CHEBYSHEV_MOST_PLACES = 64 };

/* Times within a polynomial's step, on its scale from -1 to 1. */
struct chebyshev_places {
    int count;
    double x[CHEBYSHEV_MOST_PLACES];
};

struct chebyshev *chebyshev_create(struct arena *arena, int count);
/* Over a step that went from `first` to `last`. */
void chebyshev_fit(struct chebyshev *polynomial, struct tight_step *step, double from,
                   const double *first, double to, const double *last);
void chebyshev_at(const struct chebyshev *polynomial, double time, double *state);
/* For times after the start of the step, which lie `stride` numbers apart. */
void chebyshev_place(const struct chebyshev *polynomial, const double *times, int stride, int count,
                     struct chebyshev_places *places);
/* One variable at all of them. `values` has room for CHEBYSHEV_MOST_PLACES. */
void chebyshev_along(const struct chebyshev *polynomial, int variable,
                     const struct chebyshev_places *places, double *values);
/* A fit can be saved, in so many numbers, and restored over the same step. */
size_t chebyshev_saved_size(const struct chebyshev *polynomial);
void chebyshev_save(const struct chebyshev *polynomial, double *saved);
void chebyshev_restore(struct chebyshev *polynomial, double from, const double *first, double to,
                       const double *saved);
/* An estimate of how far it is from the solution that it was fitted to. */
double chebyshev_error(const struct chebyshev *polynomial, int variable);

#endif
