/* Names each curve of a panel at a point that is clearly its own. */
#ifndef FIGURE_SHAPES_CURVE_LABELS_H
#define FIGURE_SHAPES_CURVE_LABELS_H

#include "figure/shapes/figure.h"

/* Adds a mark for each series that has a tag. The axes must be final. `spare` is as in a mark. */
void curve_labels_add(struct panel *panel, const struct axis *x, bool spare);

#endif
