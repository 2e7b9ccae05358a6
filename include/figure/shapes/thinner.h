/* Thins a curve of any length to the few thousand points that look the same, and loses no spike.
 * It keeps only points that it was given, and a point of NaNs where the line breaks. */
#ifndef FIGURE_SHAPES_THINNER_H
#define FIGURE_SHAPES_THINNER_H

#include "base/memory.h"
#include "figure/shapes/axis.h"

enum thinning_kind {
    THINNING_NONE,
    THINNING_ONE_WAY, /* x never turns back, as time does not */
    THINNING_PLANE,
};

struct thinner;

/* For a curve that will be drawn on about these scales. */
struct thinner *thinner_create(enum thinning_kind kind, struct scale x, struct scale y);
void thinner_add(struct thinner *thinner, struct figure_point point);
/* Moves the points into an arena, and frees the thinner. */
const struct figure_point *thinner_finish(struct thinner *thinner, struct arena *arena,
                                          size_t *count);

#endif
