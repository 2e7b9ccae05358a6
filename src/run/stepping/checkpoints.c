#include "run/stepping/checkpoints.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 1 << 19 }; /* 4 MB */

static double *position_at(const struct checkpoints *checkpoints, size_t index)
{
    return checkpoints->positions + index * checkpoints->size;
}

static void drop_every_other(struct checkpoints *checkpoints)
{
    checkpoints->count /= 2;
    checkpoints->spacing *= 2;
    checkpoints->thinned = true;
    for (size_t i = 1; i < checkpoints->count; i++)
        memcpy(position_at(checkpoints, i), position_at(checkpoints, 2 * i),
               checkpoints->size * sizeof(double));
}

void checkpoints_offer(struct checkpoints *checkpoints, const struct stepper *stepper)
{
    if (stepper->row != (long)checkpoints->count * checkpoints->spacing)
        return;
    /* Only at an even count is this row still due after thinning. */
    if (checkpoints->count * checkpoints->size >= MOST_VALUES && checkpoints->count % 2 == 0)
        drop_every_other(checkpoints);
    if (!checkpoints->thinned)
        checkpoints->positions = memory_grow(checkpoints->positions, checkpoints->count,
                                             checkpoints->size * sizeof(double));
    stepper_save(stepper, position_at(checkpoints, checkpoints->count++));
}

void checkpoints_approach(const struct checkpoints *checkpoints, struct stepper *stepper, long row)
{
    long index = row / checkpoints->spacing, nearest = index * checkpoints->spacing;
    if (stepper->row > row || stepper->row < nearest)
        stepper_restore(stepper, nearest, position_at(checkpoints, (size_t)index));
}

long checkpoints_row_before(const struct checkpoints *checkpoints, double time, double direction)
{
    size_t low = 0, high = checkpoints->count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if ((position_at(checkpoints, middle)[POSITION_TIME] - time) * direction <= 0)
            low = middle;
        else
            high = middle;
    }
    return (long)low * checkpoints->spacing;
}

void checkpoints_free(struct checkpoints *checkpoints)
{
    free(checkpoints->positions);
}
