/* Positions of a run at evenly spaced rows, from which any row can be recomputed. Their memory is
 * bounded: when it is used up, every other one goes. The caller frees them with checkpoints_free.
 */
#ifndef RUN_STEPPING_CHECKPOINTS_H
#define RUN_STEPPING_CHECKPOINTS_H

#include <stddef.h>

#include "run/stepping/stepper.h"

/* Starts as {.spacing = rows, .size = stepper_position_size(..)}. */
struct checkpoints {
    long spacing; /* in rows */
    size_t size;  /* of a position */
    double *positions;
    size_t count;
    bool thinned;
};

/* Keeps the stepper's position if its row is the next that is due. */
void checkpoints_offer(struct checkpoints *checkpoints, const struct stepper *stepper);
/* Moves the stepper to the last checkpoint at or before a row, unless it is nearer already. */
void checkpoints_approach(const struct checkpoints *checkpoints, struct stepper *stepper, long row);
/* The row of the last checkpoint that is not past a time. `direction` has the sign of the step. */
long checkpoints_row_before(const struct checkpoints *checkpoints, double time, double direction);
void checkpoints_free(struct checkpoints *checkpoints);

#endif
