/* Polyline simplification: thins a curve of any length to the few thousand points that look the
 * same, and loses no spike. It keeps only points that it was given, and a point of NaNs where the
 * line breaks. */
#ifndef FIGURE_SHAPES_DECIMATOR_H
#define FIGURE_SHAPES_DECIMATOR_H

#include "base/memory.h"
#include "figure/shapes/axis.h"

enum decimation {
    DECIMATION_NONE,
    DECIMATION_ONE_WAY, /* x never turns back, as time does not */
    DECIMATION_PLANE,
};

struct decimator;

/* For a curve that will be drawn on about these scales. */
struct decimator *decimator_create(enum decimation kind, struct scale x, struct scale y);
void decimator_add(struct decimator *decimator, struct figure_point point);
/* Moves the points into an arena, and frees the decimator. */
const struct figure_point *decimator_finish(struct decimator *decimator, struct arena *arena,
                                            size_t *count);

#endif
