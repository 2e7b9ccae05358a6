/* The equations' field behind a phase plane or a slope field. It has a value everywhere, so a
 * device samples it, as finely as it can draw, through a probe. */
#ifndef FIGURE_SHAPES_VECTOR_FIELD_H
#define FIGURE_SHAPES_VECTOR_FIELD_H

#include "figure/shapes/axis.h"
#include "run/problem/problem.h"

/* It borrows the problem and the row. */
struct vector_field {
    const struct problem *problem;
    int x, y;           /* columns: 0 is time, and 1 + i is variable i */
    const double *held; /* a row, which gives every other column its value */
};

/* Where the rate of what is plotted across, or upwards, is zero. */
enum nullcline { NULLCLINE_OF_X, NULLCLINE_OF_Y, NULLCLINE_COUNT };

struct field_probe;

struct field_probe *field_probe_create(const struct vector_field *field,
                                       const struct viewport *viewport);
void field_probe_free(struct field_probe *probe);

/* In lengths of each axis per unit of time. Not finite where the equations have no value. */
struct velocity {
    double right, up;
};

struct velocity field_probe_velocity(struct field_probe *probe, struct spot spot);
/* Calls `found` wherever a nullcline crosses a grid whose lines are `spacing` dots apart. A model
 * that is slow to evaluate gets a wider grid. */
void field_probe_nullclines(struct field_probe *probe, int spacing,
                            void (*found)(void *context, enum nullcline which, struct spot spot),
                            void *context);

#endif
